package io.livelm.classes;

import static io.livelm.text.Vocabulary.END_ID;
import static io.livelm.text.Vocabulary.FIRST_WORD_ID;
import static io.livelm.text.Vocabulary.START_ID;
import static io.livelm.text.Vocabulary.UNKNOWN_ID;

import io.livelm.modelfile.ModelInput;
import io.livelm.modelfile.ModelOutput;
import io.livelm.text.Corpus;
import io.livelm.text.Vocabulary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The class of each word of a vocabulary. Each of the three marks has the class of its own id. That
 * of {@code <unk>} also holds the rare words, and so shows what comes around an unknown one.
 */
final class WordClasses {
  /** A word that occurs less often is rare. */
  private static final int MIN_COUNT = 2;

  private final int[] classOf;

  /** What a user called each class, or nothing. */
  private final List<String> names;

  private WordClasses(int[] classOf, List<String> names) {
    this.classOf = classOf;
    this.names = names;
  }

  /** Finds at most {@code count} classes, besides those of the marks. */
  static WordClasses cluster(Corpus corpus, Vocabulary vocabulary, Clustering method, int count) {
    int[] counts = corpus.counts();
    int[] ids = new int[counts.length];
    int size = 0;
    for (int word = 0; word < vocabulary.size(); word++) {
      ids[word] = word < FIRST_WORD_ID || counts[word] >= MIN_COUNT ? size++ : UNKNOWN_ID;
    }
    int[] text = IntStream.range(0, corpus.size()).map(i -> ids[corpus.token(i)]).toArray();
    int[] found = method.cluster(text, size, FIRST_WORD_ID, FIRST_WORD_ID + count);
    return new WordClasses(
        IntStream.range(0, vocabulary.size()).map(word -> found[ids[word]]).toArray(),
        Collections.nCopies(Math.min(size, FIRST_WORD_ID + count), ""));
  }

  /** The classes that words are given by name. Any other word is alone, unless it is rare. */
  static WordClasses named(Map<Integer, String> given, Corpus corpus, Vocabulary vocabulary) {
    int[] counts = corpus.counts();
    int[] classOf = new int[vocabulary.size()];
    List<String> names = new ArrayList<>();
    Map<String, Integer> numbers = new HashMap<>();
    for (int word = 0; word < classOf.length; word++) {
      String name = given.get(word);
      if (name != null) {
        classOf[word] = numbers.computeIfAbsent(name, unused -> names.size());
      } else if (word < FIRST_WORD_ID || counts[word] >= MIN_COUNT) {
        classOf[word] = names.size();
      }
      if (classOf[word] == names.size()) {
        names.add(name == null ? "" : name);
      }
    }
    return new WordClasses(classOf, List.copyOf(names));
  }

  /** The number of classes, those of the marks included. */
  int size() {
    return names.size();
  }

  /** The class of an id, which may be past the vocabulary's last. */
  int of(int word) {
    return word < classOf.length ? classOf[word] : UNKNOWN_ID;
  }

  /** The user's name for a class, or an empty text. */
  String name(int wordClass) {
    return names.get(wordClass);
  }

  /** The classes as the words of an n-gram, each spelled as its number. */
  Vocabulary asVocabulary() {
    return new Vocabulary(
        IntStream.range(FIRST_WORD_ID, size()).mapToObj(Integer::toString).toList());
  }

  void write(ModelOutput out) {
    out.writeStrings(names);
    out.writeInts(classOf);
  }

  static WordClasses read(ModelInput in, Vocabulary vocabulary) {
    List<String> names = in.readStrings();
    int[] classOf = in.readInts();
    in.check(
        classOf.length == vocabulary.size()
            && IntStream.range(0, classOf.length)
                .allMatch(
                    word ->
                        word < FIRST_WORD_ID
                            ? classOf[word] == word
                            : classOf[word] != START_ID && classOf[word] != END_ID)
            && Arrays.stream(classOf).allMatch(c -> c >= 0 && c < names.size())
            && Arrays.stream(classOf).distinct().count() == names.size(),
        "bad word classes");
    return new WordClasses(classOf, names);
  }
}
