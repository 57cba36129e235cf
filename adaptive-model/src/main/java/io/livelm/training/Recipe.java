package io.livelm.training;

import io.livelm.ngram.Smoothing;
import java.util.List;
import java.util.Locale;

/** Which components a model has and how they are blended, with its static model's defaults. */
public enum Recipe {
  /** A Kneser-Ney 5-gram, the full ME model and every cache, weighed by a gate. */
  BEST(5, Smoothing.KNESER_NEY),
  /** Section 5 of the paper: a compact Katz trigram, its ME model, two caches, and its schedule. */
  ROSENFELD(3, Smoothing.KATZ),
  /** The static n-gram and the paper's two caches. */
  NGRAM(5, Smoothing.KNESER_NEY);

  final int order;
  final Smoothing smoothing;

  Recipe(int order, Smoothing smoothing) {
    this.order = order;
    this.smoothing = smoothing;
  }

  /** The least counts of bigrams and longer n-grams. Katz's are the paper's "compact" ones. */
  static List<Integer> minCounts(Smoothing smoothing) {
    return smoothing == Smoothing.KATZ ? List.of(1, 2) : List.of(1);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
