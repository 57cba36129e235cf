package io.livelm.repair;

import io.livelm.adapt.LanguageModel;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * Tells whether a document is in English, the only language whose sounds repair knows. About nine
 * in ten words of English speech are common English words, and at most a quarter of other speech.
 */
final class EnglishTest {
  /** Until a document has this many words, its model's language counts for more than they do. */
  private static final int PRIOR_WORDS = 10;

  private final double modelShare;

  EnglishTest(LanguageModel model) {
    double telling =
        Stream.of("the", "and", "that", "with", "you", "this", "have")
            .flatMap(word -> Stream.of(word, word.toUpperCase(Locale.ROOT)))
            .mapToInt(model.ensemble().vocabulary()::id)
            .filter(id -> id >= 0)
            .mapToDouble(id -> Math.pow(10, model.ensemble().first().unigramLogProb(id)))
            .sum();
    modelShare = telling > 0.005 ? 0.9 : 0.1;
  }

  static boolean counts(Word word) {
    return word.zipf >= 4;
  }

  boolean passes(DocumentLexicon before, List<Word> words) {
    int english = 0;
    for (Word word : words) {
      english += counts(word) ? 1 : 0;
    }
    boolean foreignSentence = words.size() >= 8 && english < 0.25 * words.size();
    return !foreignSentence
        && PRIOR_WORDS * modelShare + before.englishWords() + english
            > 0.45 * (PRIOR_WORDS + before.words() + words.size());
  }
}
