package io.livelm.monitoring;

import org.jspecify.annotations.Nullable;

/**
 * Sums over a document in which a token counts less as it grows older, by a factor of e every
 * {@value #HORIZON} tokens. Unlike a sliding window, that takes four numbers to store.
 *
 * @param tokens known words and sentence ends, whose log10 probabilities sum to {@code logProb}
 * @param words known and unknown words, of which {@code oovs} are unknown
 */
public record RecentFigures(float tokens, float logProb, float words, float oovs) {
  public static final RecentFigures NONE = new RecentFigures(0, 0, 0, 0);

  /** Models' dev ranges were measured with this, so it is part of their format. */
  public static final int HORIZON = 500;

  /** A figure from less than this is too noisy to judge. It takes some 200 tokens to gather. */
  private static final float ENOUGH = 160;

  private static final float DECAY = 1 - 1f / HORIZON;

  public RecentFigures plus(double tokenLogProb, boolean oov, boolean sentenceEnd) {
    return new RecentFigures(
        DECAY * tokens + (oov ? 0 : 1),
        DECAY * logProb + (oov ? 0 : (float) tokenLogProb),
        DECAY * words + (sentenceEnd ? 0 : 1),
        DECAY * oovs + (oov ? 1 : 0));
  }

  /** Null without tokens, or when the last one is long past. */
  public @Nullable Double perplexity() {
    return tokens < 0.01f ? null : Math.pow(10, -logProb / tokens);
  }

  public @Nullable Double oovRate() {
    return words == 0 ? null : Double.valueOf(oovs / words);
  }

  /** Log10 of the perplexity, or NaN if that cannot be judged. */
  public float steadyLogPerplexity() {
    return tokens < ENOUGH ? Float.NaN : -logProb / tokens;
  }

  /** The unknown-word rate, or NaN if that cannot be judged. */
  public float steadyOovRate() {
    return words < ENOUGH ? Float.NaN : oovs / words;
  }
}
