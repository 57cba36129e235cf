package io.livelm.cache;

import io.livelm.component.Predictor;

/**
 * A predictor that keeps only counts. It is restored from stored counts instead of from the
 * history, and so can remember further back than the history does.
 */
public interface Counting extends Predictor {
  default void addUnigram(int word, double count) {}

  default void addBigram(int previous, int word, double count) {}
}
