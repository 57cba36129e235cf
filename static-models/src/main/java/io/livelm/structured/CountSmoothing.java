package io.livelm.structured;

import java.util.Locale;

/** How counts become probabilities. Both ways end by interpolating with {@link Weights}. */
enum CountSmoothing {
  /** Counts are discounted, and a shorter context counts the longer ones that had the outcome. */
  KNESER_NEY,
  /** The paper's: relative frequencies. */
  DELETED_INTERPOLATION;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
