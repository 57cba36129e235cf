package io.livelm.adapt;

import org.jspecify.annotations.Nullable;

/**
 * Sums over scored text. Known words and sentence ends are {@code tokens}, and only they are in the
 * sums of log10 probabilities.
 */
public record Totals(long tokens, long oovs, double logProb, double staticLogProb) {
  public static final Totals NONE = new Totals(0, 0, 0, 0);

  /** The number of tokens and unknown words together. */
  public long position() {
    return tokens + oovs;
  }

  public Totals plus(Totals other) {
    return new Totals(
        tokens + other.tokens,
        oovs + other.oovs,
        logProb + other.logProb,
        staticLogProb + other.staticLogProb);
  }

  Totals plus(double tokenLogProb, double tokenStaticLogProb) {
    return new Totals(tokens + 1, oovs, logProb + tokenLogProb, staticLogProb + tokenStaticLogProb);
  }

  Totals plusUnknown() {
    return new Totals(tokens, oovs + 1, logProb, staticLogProb);
  }

  public @Nullable Double perplexity() {
    return perplexityOf(logProb);
  }

  public @Nullable Double staticPerplexity() {
    return perplexityOf(staticLogProb);
  }

  /** The perplexity of these tokens under a model whose log10 probabilities sum to {@code sum}. */
  public @Nullable Double perplexityOf(double sum) {
    return tokens == 0 ? null : Math.exp(-sum / tokens * 2.302585092994046);
  }
}
