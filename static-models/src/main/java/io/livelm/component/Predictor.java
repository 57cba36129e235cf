package io.livelm.component;

import java.util.Map;

/**
 * A {@link Component} following one document, on one thread.
 *
 * <p>Its answers depend on the tokens of the history and on nothing else: not on which words it was
 * asked about, and not on tokens that were learned and then unlearned. That holds to the last bit,
 * which is what lets a document be rebuilt from its words after a crash.
 */
public interface Predictor {
  /**
   * Prepares the distribution of the history's next token.
   *
   * @return false to abstain, as a cache does when it has not seen the context
   */
  boolean predict();

  /**
   * The probability of the id {@code word}, after {@link #predict} has returned true. It sums to 1
   * over the vocabulary and the history's unknown words. The mass of {@code <unk>} is for unknown
   * words in general; an unknown word's own id has only what the history gives it.
   */
  double probability(int word);

  /** The log10 of {@link #probability}, for a word of the vocabulary. */
  default double logProb(int word) {
    return Math.log10(probability(word));
  }

  /**
   * The words of the history that made {@code word} more or less likely, each with its factor, for
   * people to read.
   */
  default Map<String, Float> reasons(int word) {
    return Map.of();
  }

  /**
   * Writes numbers of about unit size that tell how far to trust this prediction, after {@link
   * #predict} has returned true.
   */
  void evidence(float[] out, int offset);

  /** The history has just grown by a token. */
  void learn();

  /** The history is about to lose its last token. */
  void unlearn();
}
