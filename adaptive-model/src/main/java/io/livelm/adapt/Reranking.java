package io.livelm.adapt;

/**
 * How a recognizer's alternatives are ranked: by its own score, plus {@code modelWeight} times the
 * model's natural log probability, plus {@code wordBonus} for each word.
 */
public record Reranking(float modelWeight, float wordBonus) {
  /** About what tuning gives for an end-to-end recognizer on read speech. */
  public static final Reranking DEFAULT = new Reranking(0.65f, 0.35f);

  /** {@code logProb} is log10, as all of the model's scores are. */
  public double total(double score, double logProb, int words) {
    return score + modelWeight * Math.log(10) * logProb + (double) wordBonus * words;
  }
}
