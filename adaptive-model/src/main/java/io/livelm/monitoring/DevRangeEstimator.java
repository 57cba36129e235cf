package io.livelm.monitoring;

import io.livelm.adapt.DevRanges;
import io.livelm.adapt.DevRanges.Range;
import io.livelm.text.Corpus;
import io.livelm.text.Vocabulary;
import it.unimi.dsi.fastutil.floats.FloatArrayList;
import it.unimi.dsi.fastutil.floats.FloatList;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Follows the recent figures through scored dev text, to see how far they go. */
public final class DevRangeEstimator {
  /** A range from fewer tokens would be too narrow to trust. */
  private static final int FEWEST_JUDGED = 2 * RecentFigures.HORIZON;

  private DevRangeEstimator() {}

  /**
   * Returns null if too little of the text lies far enough into its document to be judged.
   *
   * @param unknown which of the corpus's ids are unknown words
   * @param logProbs of each token of the corpus
   */
  public static @Nullable DevRanges of(Corpus dev, IntPredicate unknown, double[] logProbs) {
    FloatList logPerplexities = new FloatArrayList();
    FloatList oovRates = new FloatArrayList();
    for (int document = 0; document < dev.documents(); document++) {
      RecentFigures recent = RecentFigures.NONE;
      for (int i = dev.start(document); i < dev.end(document); i++) {
        int token = dev.token(i);
        recent = recent.plus(logProbs[i], unknown.test(token), token == Vocabulary.END_ID);
        logPerplexities.add(recent.steadyLogPerplexity());
        oovRates.add(recent.steadyOovRate());
      }
    }
    Range logPerplexity = rangeOf(logPerplexities);
    Range oovRate = rangeOf(oovRates);
    return logPerplexity == null || oovRate == null ? null : new DevRanges(logPerplexity, oovRate);
  }

  private static @Nullable Range rangeOf(FloatList values) {
    values.removeIf((float value) -> !Float.isFinite(value));
    values.unstableSort(null);
    int count = values.size();
    return count < FEWEST_JUDGED
        ? null
        : new Range(values.getFloat(0), values.getFloat(count / 2), values.getFloat(count - 1));
  }
}
