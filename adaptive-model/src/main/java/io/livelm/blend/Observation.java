package io.livelm.blend;

/** One token of dev text: the situation before it, and what each component then gave it. */
public final class Observation {
  final boolean[] active;
  final float[] extent;
  final float[] evidence;
  final double[] probabilities;

  /** Copies its arguments. The probabilities may all be scaled by one factor. */
  public Observation(BlendFeatures features, double[] probabilities) {
    active = features.active.clone();
    extent = features.extent.clone();
    evidence = features.evidence.clone();
    this.probabilities = probabilities.clone();
  }

  /** For programs compiled against release 0.1.0. */
  @SuppressWarnings("deprecation")
  public Observation(Situation features, double[] probabilities) {
    this((BlendFeatures) features, probabilities);
  }

  double mixed(double[] weights) {
    double sum = 0;
    for (int k = 0; k < weights.length; k++) {
      sum += weights[k] * probabilities[k];
    }
    return sum;
  }
}
