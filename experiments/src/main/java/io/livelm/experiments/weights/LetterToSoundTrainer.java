package io.livelm.experiments.weights;

import io.livelm.english.LetterToSound;
import io.livelm.english.Phones;
import io.livelm.experiments.weights.LetterAligner.Entry;
import io.livelm.text.TextInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

/** Grows the tree of {@link LetterToSound} from a dictionary in the CMU format. */
final class LetterToSoundTrainer {
  /** A branch must put right more than this weight of letters. A rare word's letter weighs 1. */
  private static final double LEAST_GAIN = 0.4;

  private record Letter(String word, int position, int sound, double weight) {}

  /** {@code errors} is the weight of the letters that it gets wrong, and a cost for its size. */
  private record Node(int sound, Map<Integer, Node> children, double errors) {
    void write(DataOutput out) throws IOException {
      out.writeShort(sound);
      out.writeByte(children.size());
      for (Map.Entry<Integer, Node> child : children.entrySet()) {
        out.writeByte(child.getKey());
        child.getValue().write(out);
      }
    }
  }

  private LetterToSoundTrainer() {}

  /** {@code weights} says how much it matters to get a word right. */
  static void train(TextInput dictionary, ToDoubleFunction<String> weights, DataOutput out)
      throws IOException {
    List<Entry> entries = read(dictionary);
    LetterAligner aligner = new LetterAligner(entries);
    List<Letter> letters = new ArrayList<>();
    for (Entry entry : entries) {
      int[] sounds = aligner.align(entry);
      double weight = weights.applyAsDouble(entry.letters());
      for (int i = 0; i < sounds.length; i++) {
        letters.add(new Letter(entry.letters(), i, sounds[i], weight));
      }
    }
    grow(letters, 0).write(out);
  }

  /** Each word's first pronunciation, leaving out initialisms and words with other characters. */
  private static List<Entry> read(TextInput dictionary) {
    List<Entry> entries = new ArrayList<>();
    for (String line = dictionary.readLine(); line != null; line = dictionary.readLine()) {
      String[] fields = line.replaceFirst("#.*", "").strip().split("\\s+", -1);
      String word = fields[0].toLowerCase(Locale.ROOT);
      if (word.matches("[a-z]+") && fields.length > 1 && fields.length <= word.length() + 3) {
        byte[] phones = new byte[fields.length - 1];
        for (int i = 0; i < phones.length; i++) {
          phones[i] = (byte) Phones.NAMES.indexOf(fields[i + 1].replaceAll("\\d", ""));
          if (phones[i] < 0) {
            throw dictionary.error("has a phone that the CMU dictionary does not use");
          }
        }
        if (phones.length <= 2 * word.length()) {
          entries.add(new Entry(word, phones));
        }
      }
    }
    if (entries.isEmpty()) {
      throw dictionary.error("the dictionary has no words");
    }
    return entries;
  }

  private static Node grow(List<Letter> letters, int depth) {
    Map<Integer, Double> votes = new TreeMap<>();
    letters.forEach(letter -> votes.merge(letter.sound, letter.weight, Double::sum));
    int sound = votes.entrySet().stream().max(Map.Entry.comparingByValue()).orElseThrow().getKey();
    Map<Integer, Node> children = new TreeMap<>();
    if (votes.size() == 1 || depth == LetterToSound.DEPTH) {
      return new Node(sound, children, errors(letters, sound) + LEAST_GAIN);
    }
    Map<Integer, List<Letter>> groups = new TreeMap<>();
    for (Letter letter : letters) {
      int context = LetterToSound.context(letter.word, letter.position, depth);
      groups.computeIfAbsent(context, unused -> new ArrayList<>()).add(letter);
    }
    double errors = LEAST_GAIN;
    for (Map.Entry<Integer, List<Letter>> group : groups.entrySet()) {
      Node child = grow(group.getValue(), depth + 1);
      double without = errors(group.getValue(), sound);
      if (child.errors < without || depth == 0) {
        children.put(group.getKey(), child);
      }
      errors += Math.min(child.errors, without);
    }
    return new Node(sound, children, errors);
  }

  private static double errors(List<Letter> letters, int sound) {
    return letters.stream().filter(each -> each.sound != sound).mapToDouble(Letter::weight).sum();
  }
}
