package io.livelm.blend;

/**
 * A weight, before normalization, that moves in a straight line from {@code start} to {@code end}
 * as its component's extent grows to {@code length}, and stays there.
 */
public record Ramp(float start, float end, float length) {
  /** The paper's values (Rosenfeld 1994, section 5.2). */
  public static final Ramp STATIC = new Ramp(0.7f, 0.3f, 60);

  public static final Ramp MAXIMUM_ENTROPY = new Ramp(0.3f, 0.7f, 60);
  public static final Ramp BIGRAM_CACHE = constant(0.09f);

  /** The paper gives no size at which this weight saturates; tuning starts from 100 words. */
  public static final Ramp UNIGRAM_CACHE = new Ramp(0, 0.05f, 100);

  public static Ramp constant(float weight) {
    return new Ramp(weight, weight, 60);
  }

  double at(float extent) {
    return extent >= length ? end : start + (end - start) * (double) extent / length;
  }
}
