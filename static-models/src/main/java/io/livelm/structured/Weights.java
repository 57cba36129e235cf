package io.livelm.structured;

import static io.livelm.structured.Conditional.LONGEST;

import io.livelm.component.Scales;
import it.unimi.dsi.fastutil.floats.FloatArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * The weights of deleted interpolation: how far a context is believed, against the one that is a
 * symbol shorter. Contexts of one length and about the same count share a weight.
 */
final class Weights {
  private static final int BUCKETS = 64;
  private static final int ITERATIONS = 30;

  private final double[] weights = new double[(LONGEST + 1) * BUCKETS];

  private Weights() {
    Arrays.fill(weights, 0.5);
  }

  /** Which weight a context has. */
  static int tie(int length, double count) {
    return length * BUCKETS + Scales.halfOctave((int) Math.max(1, count + 0.5));
  }

  double of(int tie) {
    return weights[tie];
  }

  /** Fits by EM. Each group of events is a mixture, whose own weights stay as they are. */
  static Weights fit(Conditional frequencies, int[] ties, Events heldOut) {
    Weights fitted = new Weights();
    Paths paths = new Paths(frequencies, ties, heldOut);
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      fitted.improve(heldOut, paths, frequencies.uniform());
    }
    return fitted;
  }

  private void improve(Events events, Paths paths, double uniform) {
    double[] chosen = new double[weights.length];
    double[] reached = new double[weights.length];
    int[] ties = paths.ties.elements();
    float[] kept = paths.kept.elements();
    float[] left = paths.left.elements();
    double[] shorter = paths.shorter;
    for (int first = 0, end; first < events.size(); first = end) {
      end = events.groupEnd(first);
      double total = 0;
      for (int event = first; event < end; event++) {
        double probability = uniform;
        for (int i = paths.starts[event + 1] - 1; i >= paths.starts[event]; i--) {
          shorter[i] = probability;
          probability += weights[ties[i]] * (kept[i] + (left[i] - 1) * probability);
        }
        total += events.weight(event) * probability;
      }
      for (int event = first; event < end; event++) {
        double share = events.weight(event) / total;
        for (int i = paths.starts[event]; i < paths.starts[event + 1]; i++) {
          double weight = weights[ties[i]];
          double own = share * weight * (kept[i] + left[i] * shorter[i]);
          chosen[ties[i]] += own;
          reached[ties[i]] += own + share * (1 - weight) * shorter[i];
          share *= 1 - weight + weight * left[i];
        }
      }
    }
    for (int tie = 0; tie < weights.length; tie++) {
      if (tie % BUCKETS > 0) {
        // One imagined event keeps a weight near its neighbour's where events are scarce.
        weights[tie] = (chosen[tie] + weights[tie - 1]) / (reached[tie] + 1);
      }
    }
  }

  /** What each event meets on the way from its longest context to the empty one. */
  private static final class Paths {
    final int[] starts;
    final IntArrayList ties = new IntArrayList();
    final FloatArrayList kept = new FloatArrayList();
    final FloatArrayList left = new FloatArrayList();

    /** Room for the event's probability in the next shorter context. */
    final double[] shorter;

    Paths(Conditional frequencies, int[] tieOf, Events events) {
      starts = new int[events.size() + 1];
      int[] symbols = new int[LONGEST];
      for (int event = 0; event < events.size(); event++) {
        int context = frequencies.find(events.context(event, symbols));
        for (; context >= 0; context = frequencies.parent(context)) {
          ties.add(tieOf[context]);
          kept.add(frequencies.kept(context, events.outcome(event)));
          left.add(frequencies.left(context));
        }
        starts[event + 1] = ties.size();
      }
      shorter = new double[ties.size()];
    }
  }
}
