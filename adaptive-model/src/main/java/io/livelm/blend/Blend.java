package io.livelm.blend;

import io.livelm.modelfile.ModelInput;
import io.livelm.modelfile.ModelOutput;
import java.util.List;
import java.util.SortedMap;

/** Gives each component a weight. It is immutable. */
public sealed interface Blend permits Schedule, Gate {
  List<Integer> LENGTHS = List.of(0, 10, 30, 60, 100, 300, 1000, 3000, 10_000);

  /**
   * Writes weights that sum to 1. A component that abstains gets 0, and the first, the static
   * model, always gets some, so no word is impossible.
   */
  void weigh(BlendFeatures features, double[] weights);

  /** For programs compiled against release 0.1.0. */
  @SuppressWarnings("deprecation")
  default void weigh(Situation features, double[] weights) {
    weigh((BlendFeatures) features, weights);
  }

  /** Whether {@link #weigh} reads {@link BlendFeatures#evidence}, which takes time to gather. */
  boolean readsEvidence();

  /** Typical weights, in the order of the components, at some of {@link #LENGTHS} of history. */
  SortedMap<Integer, float[]> weightsByHistoryLength();

  /** The name in model files. */
  String name();

  void write(ModelOutput out);

  /** Reads the blend's name, and then what its {@link #write} wrote. */
  static Blend read(ModelInput in, int components, int evidenceSize) {
    return switch (in.readString()) {
      case Schedule.NAME -> Schedule.read(in, components);
      case Gate.NAME -> Gate.read(in, components, evidenceSize);
      default -> throw in.unknown("an unknown kind of blend");
    };
  }
}
