package io.livelm.monitoring;

import io.livelm.adapt.DevRanges;
import io.livelm.adapt.DevRanges.Range;
import io.livelm.adapt.LanguageModel;
import org.jspecify.annotations.Nullable;

/** When a model raises each of its alerts. Those on perplexity are in log10. */
public record Thresholds(Threshold highPerplexity, Threshold lowPerplexity, Threshold highOovRate) {
  /*
   * Each lies on the line from the dev text's median (0) through its extreme (1). With n dev
   * documents, one new one in n + 1 would pass the extreme itself, so alerts are raised further
   * out: at the first of 1, 1.1, 1.25, 1.33 and 1.5 that none of ten earnings calls passed when
   * the other nine set the range.
   */
  private static final float HIGH_PERPLEXITY = 1.1f;
  private static final float LOW_PERPLEXITY = 1.25f;
  private static final float HIGH_OOV_RATE = 1.25f;
  private static final float RECOVERY = 0.75f;

  /** An extreme counts as at least this far out, or dev text that hardly varies would set traps. */
  private static final float LEAST_LOG_SPREAD = 0.2f;

  private static final float LEAST_OOV_SPREAD = 0.02f;

  /** Null for a model that has seen too little dev text, and so raises no alerts. */
  public static @Nullable Thresholds of(LanguageModel model) {
    DevRanges ranges = model.devRanges();
    if (ranges == null) {
      return null;
    }
    Range log = ranges.logPerplexity();
    Range oov = ranges.oovRate();
    return new Thresholds(
        beyond(log, Math.max(log.highest() - log.median(), LEAST_LOG_SPREAD), HIGH_PERPLEXITY),
        beyond(log, Math.min(log.lowest() - log.median(), -LEAST_LOG_SPREAD), LOW_PERPLEXITY),
        beyond(oov, Math.max(oov.highest() - oov.median(), LEAST_OOV_SPREAD), HIGH_OOV_RATE));
  }

  private static Threshold beyond(Range range, float spread, float raise) {
    return new Threshold(range.median() + raise * spread, range.median() + RECOVERY * spread);
  }
}
