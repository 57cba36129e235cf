package io.livelm.reduced;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** The paper's files and formulas, word for word and with no thought of speed. */
final class BruteForce {
  private final List<List<String>> sentences;

  /** The count of every n-gram of any length. */
  final Map<List<String>, Integer> ngrams = new HashMap<>();

  BruteForce(String text) {
    sentences = text.lines().map(line -> List.of(("<s> " + line + " </s>").split(" "))).toList();
    for (List<String> sentence : sentences) {
      for (int from = 0; from < sentence.size(); from++) {
        for (int to = from + 1; to <= sentence.size(); to++) {
          ngrams.merge(sentence.subList(from, to), 1, Integer::sum);
        }
      }
    }
  }

  /** Few words and some lines said twice, so that phrases repeat, nest and overlap. */
  static String randomText(long seed) {
    Random random = new Random(seed);
    int words = 1 + random.nextInt(8);
    List<String> lines = new ArrayList<>();
    for (int left = 1 + random.nextInt(12); left > 0; left--) {
      boolean again = !lines.isEmpty() && random.nextInt(6) == 0;
      List<String> line =
          random.ints(1 + random.nextInt(12), 0, words).mapToObj(word -> "w" + word).toList();
      lines.add(again ? lines.get(random.nextInt(lines.size())) : String.join(" ", line));
    }
    return String.join("\n", lines);
  }

  /** FIN = PHR + LOS - SUB. */
  Map<List<String>, Integer> fin(int minCount) {
    Map<List<String>, Integer> fin = new HashMap<>();
    for (List<String> sentence : sentences) {
      for (int from = 0; from < sentence.size(); from++) {
        int to = sentence.size();
        while (to > from && ngrams.get(sentence.subList(from, to)) < minCount) {
          to--;
        }
        if (to > from) {
          fin.merge(sentence.subList(from, to), 1, Integer::sum);
        }
        if (to > from + 1) {
          List<String> sub = sentence.subList(from + 1, to);
          fin.merge(sub, -1, Integer::sum);
          if (to < sentence.size() && ngrams.get(sentence.subList(from + 1, to + 1)) >= minCount) {
            fin.merge(sub, 1, Integer::sum);
          }
        }
      }
    }
    fin.values().removeIf(count -> count == 0);
    return fin;
  }

  /** For each beginning of a phrase, the count of the phrases that begin so. */
  static Map<List<String>, Integer> beginnings(Map<List<String>, Integer> phrases) {
    Map<List<String>, Integer> counts = new HashMap<>();
    phrases.forEach(
        (phrase, count) -> {
          for (int length = 1; length <= phrase.size(); length++) {
            counts.merge(phrase.subList(0, length), count, Integer::sum);
          }
        });
    return counts;
  }

  /** Formulas 2 and 3: the probability of each of {@code words} after a sentence's beginning. */
  static double[] weightedAverage(
      Map<List<String>, Integer> counts, List<String> words, List<String> history) {
    double[] sums = new double[words.size()];
    double weights = 0;
    for (int length = 0; length <= history.size(); length++) {
      double[] frequencies = new double[words.size()];
      double total = 0;
      for (int w = 0; w < words.size(); w++) {
        List<String> ngram =
            new ArrayList<>(history.subList(history.size() - length, history.size()));
        ngram.add(words.get(w));
        if (!words.get(w).equals("<s>")) {
          frequencies[w] = counts.getOrDefault(ngram, 0) + (length == 0 ? 1 : 0);
          total += frequencies[w];
        }
      }
      if (total > 0) {
        double weight = Math.log(total) * Math.pow(2, length + 1);
        weights += weight;
        for (int w = 0; w < sums.length; w++) {
          sums[w] += weight * frequencies[w] / total;
        }
      }
    }
    for (int w = 0; w < sums.length; w++) {
      sums[w] /= weights;
    }
    return sums;
  }
}
