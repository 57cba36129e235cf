package io.livelm.structured;

import io.livelm.modelfile.ModelInput;
import io.livelm.modelfile.ModelOutput;
import io.livelm.text.InputException;
import io.livelm.text.Vocabulary;
import io.livelm.treebank.Derivation;
import io.livelm.treebank.Derivation.Adjoin;
import io.livelm.treebank.Derivation.Word;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The tags and the parser's operations, both closed sets, and what each of the three modules sees
 * of the two exposed heads (equations 8 to 10).
 */
final class Grammar {
  static final int MOST_TAGS = 1000;

  /** The operation that hands over to the word predictor. Any other is an adjoin. */
  static final int NULL = 0;

  /** Those of words first, and then those that only phrases have. */
  private final List<String> tags;

  private final int wordTags;

  /** For each operation after the null one: twice its tag, plus 1 if the head is on the left. */
  private final int[] adjoins;

  /** What the tagger knows each word as: itself, or a number for its ending if it is rare. */
  private final int[] spellings;

  private Grammar(List<String> tags, int wordTags, int[] adjoins, int[] spellings) {
    this.tags = tags;
    this.wordTags = wordTags;
    this.adjoins = adjoins;
    this.spellings = spellings;
  }

  static Grammar of(List<Derivation> trees, Vocabulary vocabulary) {
    Set<String> names = new LinkedHashSet<>();
    Set<Adjoin> adjoins = new LinkedHashSet<>();
    int[] counts = new int[vocabulary.size()];
    for (Derivation tree : trees) {
      for (Derivation.Step step : tree.steps()) {
        if (step instanceof Word word) {
          names.add(word.tag());
          counts[Math.max(Vocabulary.UNKNOWN_ID, vocabulary.id(word.word()))]++;
        } else if (step instanceof Adjoin adjoin) {
          adjoins.add(adjoin);
        }
      }
    }
    int wordTags = names.size();
    adjoins.forEach(adjoin -> names.add(adjoin.label()));
    if (names.size() > MOST_TAGS) {
      throw new InputException(
          "the treebank has " + names.size() + " tags and labels, and the most is " + MOST_TAGS);
    }
    List<String> tags = new ArrayList<>(names);
    Map<String, Integer> endings = new HashMap<>();
    int[] spellings = new int[counts.length];
    for (int word = 0; word < counts.length; word++) {
      spellings[word] =
          counts[word] > 1
              ? word
              : endings.computeIfAbsent(
                  ending(vocabulary.word(word)), ending -> counts.length + endings.size());
    }
    return new Grammar(
        tags, wordTags, adjoins.stream().mapToInt(each -> code(tags, each)).toArray(), spellings);
  }

  private static String ending(String word) {
    return word.chars().anyMatch(Character::isDigit)
        ? word.chars().anyMatch(Character::isLetter) ? "a0" : "0"
        : word.substring(Math.max(0, word.length() - 2));
  }

  private static int code(List<String> tags, Adjoin adjoin) {
    return 2 * tags.indexOf(adjoin.label()) + (adjoin.headIsLeft() ? 1 : 0);
  }

  int words() {
    return spellings.length;
  }

  int wordTags() {
    return wordTags;
  }

  /** The tag of the sentence start, which comes after all others. */
  int startTag() {
    return tags.size();
  }

  String name(int tag) {
    return tags.get(tag);
  }

  int operations() {
    return 1 + adjoins.length;
  }

  /** The tag of the phrase that an adjoin makes. */
  int label(int operation) {
    return adjoins[operation - 1] / 2;
  }

  boolean headIsLeft(int operation) {
    return adjoins[operation - 1] % 2 == 1;
  }

  /*
   * A context's symbols go from the one that is dropped last to the one that is dropped first.
   * Head 0 is the last exposed one, and head 1 the one before; before the sentence start there is
   * none, and its word and tag are -1.
   */

  int[] wordContext(int word0, int tag0, int word1, int tag1, int[] out) {
    // A tag that is the only one says nothing.
    return tags.size() == 1 ? fill(out, word0, word1, -1, -1) : fill(out, tag0, word0, tag1, word1);
  }

  int[] tagContext(int word, int tag0, int tag1, int[] out) {
    return fill(out, spellings[word], tag0, tag1, -1);
  }

  static int[] operationContext(int word0, int tag0, int word1, int tag1, int[] out) {
    return fill(out, tag0, tag1, word0, word1);
  }

  private static int[] fill(int[] out, int first, int second, int third, int fourth) {
    out[0] = first;
    out[1] = second;
    out[2] = third;
    out[3] = fourth;
    return out;
  }

  void write(ModelOutput out) {
    out.writeStrings(tags);
    out.writeInt(wordTags);
    out.writeInts(adjoins);
    out.writeInts(spellings);
  }

  static Grammar read(ModelInput in, Vocabulary vocabulary) {
    List<String> tags = in.readStrings();
    int wordTags = in.readInt(1, tags.size());
    int[] adjoins = in.readInts();
    int[] spellings = in.readInts();
    in.check(
        tags.size() <= MOST_TAGS
            && adjoins.length <= 2 * tags.size()
            && Arrays.stream(adjoins).allMatch(code -> code >= 0 && code < 2 * tags.size())
            && spellings.length == vocabulary.size(),
        "a grammar out of range");
    return new Grammar(tags, wordTags, adjoins, spellings);
  }
}
