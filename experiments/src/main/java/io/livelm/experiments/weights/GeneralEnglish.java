package io.livelm.experiments.weights;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.livelm.english.WordFrequencies;
import io.livelm.text.TextInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Counts words for {@link WordFrequencies}. Each corpus weighs the same, whatever its size. */
final class GeneralEnglish {
  private static final Pattern WORD = Pattern.compile("[a-z]+('[a-z]+)?");
  private static final double RAREST = 2.6;

  private final Map<String, Double> shares = new HashMap<>();

  GeneralEnglish(List<Path> corpora, Consumer<String> warnings) {
    for (Path corpus : corpora) {
      Map<String, Integer> counts = new HashMap<>();
      try (TextInput input = TextInput.open(corpus, warnings)) {
        for (String line = input.readLine(); line != null; line = input.readLine()) {
          WORD.matcher(line.toLowerCase(Locale.ROOT))
              .results()
              .forEach(word -> counts.merge(word.group(), 1, Integer::sum));
        }
      }
      double total = counts.values().stream().mapToLong(count -> count).sum();
      // A word seen once is as likely to be a slip as a word.
      counts.forEach(
          (word, count) -> shares.merge(word, (count - 0.7) / total / corpora.size(), Double::sum));
    }
  }

  double zipf(String word) {
    return Math.log10(1e9 * shares.getOrDefault(word, 1e-9));
  }

  void write(DataOutput out) throws IOException {
    Map<Long, SortedSet<String>> lines = new TreeMap<>();
    for (String word : shares.keySet()) {
      if (zipf(word) >= RAREST) {
        lines.computeIfAbsent(2 * Math.round(5 * zipf(word)), unused -> new TreeSet<>()).add(word);
      }
    }
    for (Map.Entry<Long, SortedSet<String>> line : lines.entrySet()) {
      out.write((line.getKey() + " " + String.join(" ", line.getValue()) + "\n").getBytes(UTF_8));
    }
  }
}
