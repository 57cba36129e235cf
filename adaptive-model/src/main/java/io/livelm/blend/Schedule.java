package io.livelm.blend;

import io.livelm.modelfile.ModelInput;
import io.livelm.modelfile.ModelOutput;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** The paper's blend: each active component has the weight of its {@link Ramp}, normalized. */
public record Schedule(List<Ramp> ramps) implements Blend {
  static final String NAME = "schedule";

  public Schedule {
    ramps = List.copyOf(ramps);
  }

  @Override
  public void weigh(BlendFeatures features, double[] weights) {
    double sum = 0;
    for (int k = 0; k < weights.length; k++) {
      weights[k] = features.active[k] ? ramps.get(k).at(features.extent[k]) : 0;
      sum += weights[k];
    }
    for (int k = 0; k < weights.length; k++) {
      weights[k] /= sum;
    }
  }

  /** A schedule of the same shape that fits dev text better. */
  public Schedule tunedOn(List<Observation> dev) {
    return new ScheduleTuner(this, dev).tune();
  }

  @Override
  public boolean readsEvidence() {
    return false;
  }

  /** The weights when every component is active and has that much to go on. */
  @Override
  public SortedMap<Integer, float[]> weightsByHistoryLength() {
    SortedMap<Integer, float[]> table = new TreeMap<>();
    for (int length : LENGTHS) {
      double sum = ramps.stream().mapToDouble(ramp -> ramp.at(length)).sum();
      float[] weights = new float[ramps.size()];
      for (int k = 0; k < weights.length; k++) {
        weights[k] = (float) (ramps.get(k).at(length) / sum);
      }
      table.put(length, weights);
    }
    return table;
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public void write(ModelOutput out) {
    ramps.forEach(ramp -> out.writeFloats(new float[] {ramp.start(), ramp.end(), ramp.length()}));
  }

  static Schedule read(ModelInput in, int components) {
    List<Ramp> ramps = new ArrayList<>();
    for (int k = 0; k < components; k++) {
      float[] values = in.readFloats(3, 0, Float.MAX_VALUE);
      in.check(values[1] > 0 && (k > 0 || values[0] > 0), "a weight of zero");
      ramps.add(new Ramp(values[0], values[1], values[2]));
    }
    return new Schedule(ramps);
  }
}
