package io.livelm.blend;

import java.util.ArrayList;
import java.util.List;

/**
 * Tunes a schedule by coordinate search: each number of each ramp is scaled up or down for as long
 * as that makes dev text likelier. A log-normal prior around the starting values keeps a few
 * sentences of dev text from moving them far.
 */
final class ScheduleTuner {
  private static final float[] STEPS = {2, 2, 1.4f, 1.4f, 1.15f, 1.05f};
  private static final double PRIOR_PRECISION = 4;

  private final List<Observation> dev;
  private final List<Ramp> initial;
  private final List<Ramp> ramps;

  /** For each token, the other components' weights and weighted probabilities, summed. */
  private final double[] otherWeight;

  private final double[] otherMass;

  ScheduleTuner(Schedule schedule, List<Observation> dev) {
    this.dev = dev;
    initial = schedule.ramps();
    ramps = new ArrayList<>(initial);
    otherWeight = new double[dev.size()];
    otherMass = new double[dev.size()];
  }

  Schedule tune() {
    for (float step : STEPS) {
      for (int k = 0; k < ramps.size(); k++) {
        holdOthers(k);
        for (int coordinate = 0; coordinate < 3; coordinate++) {
          climb(k, coordinate, step);
          climb(k, coordinate, 1 / step);
        }
      }
    }
    return new Schedule(ramps);
  }

  private void holdOthers(int free) {
    for (int t = 0; t < dev.size(); t++) {
      Observation token = dev.get(t);
      otherWeight[t] = 0;
      otherMass[t] = 0;
      for (int k = 0; k < ramps.size(); k++) {
        if (k != free && token.active[k]) {
          double weight = ramps.get(k).at(token.extent[k]);
          otherWeight[t] += weight;
          otherMass[t] += weight * token.probabilities[k];
        }
      }
    }
  }

  private void climb(int k, int coordinate, float factor) {
    double best = fit(k, ramps.get(k));
    while (true) {
      Ramp now = ramps.get(k);
      Ramp moved =
          new Ramp(
              now.start() * (coordinate == 0 ? factor : 1),
              now.end() * (coordinate == 1 ? factor : 1),
              now.length() * (coordinate == 2 ? factor : 1));
      double fit = fit(k, moved);
      if (!(fit > best)) {
        return;
      }
      best = fit;
      ramps.set(k, moved);
    }
  }

  private double fit(int k, Ramp ramp) {
    Ramp prior = initial.get(k);
    double sum =
        logPrior(ramp.start(), prior.start())
            + logPrior(ramp.end(), prior.end())
            + logPrior(ramp.length(), prior.length());
    for (int t = 0; t < dev.size(); t++) {
      Observation token = dev.get(t);
      if (token.active[k]) {
        double weight = ramp.at(token.extent[k]);
        sum +=
            Math.log((otherMass[t] + weight * token.probabilities[k]) / (otherWeight[t] + weight));
      }
    }
    return sum;
  }

  private static double logPrior(float value, float initial) {
    double distance = initial == 0 ? 0 : Math.log(value / initial);
    return -PRIOR_PRECISION * distance * distance / 2;
  }
}
