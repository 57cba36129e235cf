package io.livelm.experiments.bench;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;

/** The figures of several contenders that were measured in turns. */
final class InterleavedRuns {
  private final double[][] figures;

  /** Measures each contender {@code warmUps} times for nothing, and then {@code runs} times. */
  InterleavedRuns(int warmUps, int runs, List<DoubleSupplier> contenders) {
    figures = new double[contenders.size()][runs];
    for (int run = -warmUps; run < runs; run++) {
      for (int contender = 0; contender < figures.length; contender++) {
        figures[contender][Math.max(0, run)] = contenders.get(contender).getAsDouble();
      }
    }
  }

  int contenders() {
    return figures.length;
  }

  double median(int contender) {
    return median(figures[contender]);
  }

  /** The median of one contender's figures, each divided by another's of the same turn. */
  double ratio(int contender, int yardstick) {
    double[] ratios = new double[figures[contender].length];
    Arrays.setAll(ratios, run -> figures[contender][run] / figures[yardstick][run]);
    return median(ratios);
  }

  static double median(double[] values) {
    double[] sorted = Arrays.stream(values).sorted().toArray();
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }
}
