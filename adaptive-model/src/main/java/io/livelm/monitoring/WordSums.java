package io.livelm.monitoring;

import io.livelm.adapt.Totals;
import org.jspecify.annotations.Nullable;

/**
 * Sums over the words of any number of documents. Sums can be added up, as perplexities cannot.
 *
 * @param words known and unknown, without sentence ends
 * @param cacheHits words that their document had had before
 */
public record WordSums(long words, long cacheHits, Totals totals) {
  public static final WordSums NONE = new WordSums(0, 0, Totals.NONE);

  public WordSums plus(WordSums other) {
    return new WordSums(
        words + other.words, cacheHits + other.cacheHits, totals.plus(other.totals));
  }

  /** The share by which adapting lowered the perplexity. */
  public @Nullable Double gain() {
    Double ratio = totals.perplexityOf(totals.logProb() - totals.staticLogProb());
    return ratio == null ? null : Double.valueOf(1 - ratio);
  }

  public @Nullable Double oovRate() {
    return perWord(totals.oovs());
  }

  public @Nullable Double cacheHitRate() {
    return perWord(cacheHits);
  }

  private @Nullable Double perWord(long count) {
    return words == 0 ? null : Double.valueOf((double) count / words);
  }
}
