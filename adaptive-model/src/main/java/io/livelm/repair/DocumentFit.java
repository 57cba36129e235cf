package io.livelm.repair;

import io.livelm.english.WordFrequencies;
import java.util.function.Predicate;

/**
 * Counts how well a model and a list of hints suit a document, over its distinct words. A real word
 * that the model lacks is mostly a mishearing in the model's own domain, and mostly right
 * elsewhere.
 */
final class DocumentFit {
  /** A hint's word that is rarer than this is a name, and was hardly said by chance. */
  private static final float NAME = 3.4f;

  final HintIndex hints;

  private final Predicate<Word> isKnown;
  private int words;
  private int unknownEnglish;
  private int hinted;

  DocumentFit(HintIndex hints, Predicate<Word> isKnown) {
    this.hints = hints;
    this.isKnown = isKnown;
  }

  /** {@code step} is 1 for a word's first use, and -1 when its last is taken back. */
  void count(Word word, int step) {
    words += step;
    unknownEnglish += word.zipf > WordFrequencies.UNLISTED && !isKnown.test(word) ? step : 0;
    hinted += word.zipf < NAME && hints.entry(word.hash) != null ? step : 0;
  }

  /** In percent. It starts from what is usual in a model's own domain. */
  int unknownEnglish() {
    return 100 * (unknownEnglish + 1) / (words + 50);
  }

  /** In steps that double. */
  int hintsMet() {
    return Integer.SIZE - Integer.numberOfLeadingZeros(400 * (hinted + 1) / (words + 50));
  }
}
