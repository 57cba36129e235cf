package io.livelm.blend;

/** One token of dev text: the situation before it, and what each component then gave it. */
public final class Observation {
  final boolean[] active;
  final float[] extent;
  final float[] evidence;
  final double[] probabilities;

  /** Copies its arguments. The probabilities may all be scaled by one factor. */
  public Observation(Situation situation, double[] probabilities) {
    active = situation.active.clone();
    extent = situation.extent.clone();
    evidence = situation.evidence.clone();
    this.probabilities = probabilities.clone();
  }

  double mixed(double[] weights) {
    double sum = 0;
    for (int k = 0; k < weights.length; k++) {
      sum += weights[k] * probabilities[k];
    }
    return sum;
  }
}
