package io.livelm.rescoring;

import io.livelm.rescoring.Step.Kind;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;

/**
 * Finds the weights with the fewest word errors on lattices that have been searched once, so that
 * trying a set of weights costs no more than a best path through each.
 *
 * <p>There are too many weights for a grid. Each round draws points around the present one and
 * moves to the mean of the best quarter (the cross-entropy method). Taking a mean also smooths the
 * count of errors, whose very lowest point is luck.
 */
final class LatticeWeightSearch {
  /** Paths this many nats behind could still win under other weights. */
  private static final double BEAM = 8;

  /** These bound the memory and the time; seven weights need no more text. */
  private static final int MAX_WORDS = 20_000;

  private static final int MAX_ARCS = 2_000_000;

  private static final int ROUNDS = 6;
  private static final int DRAWS = 32;
  private static final double NARROWING = 0.88;

  // A point's coordinates. The bonuses are in nats, so that they move with the scale.
  private static final int LOG_SCALE = 0;
  private static final int FIRST_PASS_SHARE = 1;
  private static final int WORD = 2;
  private static final int UNKNOWN_WORD = 3;
  private static final int SENTENCE = 4;
  private static final int PAUSE = 5;
  private static final int PAUSE_SECOND = 6;

  /** How far the first round's draws spread in each coordinate. */
  private static final double[] SPREADS = {0.2, 0.2, 0.8, 3, 1.2, 0.8, 3};

  private static final double MAX_FIRST_PASS_SHARE = 0.95;

  private record Example(SearchGraph graph, List<String> reference) {}

  private record Draw(DoubleList point, int errors) {}

  private final List<Example> examples = new ArrayList<>();
  private final LatticeWeights start;
  private int words;
  private int arcs;

  /** A weight that no lattice has a use for stays as it is. */
  private final boolean[] matters = new boolean[SPREADS.length];

  /** {@code start} are the weights that the lattices are searched with. */
  LatticeWeightSearch(LatticeWeights start) {
    this.start = start;
    matters[LOG_SCALE] = true;
    matters[WORD] = true;
  }

  void add(SearchGraph searched, List<String> reference) {
    SearchGraph graph = searched.pruned(start, BEAM);
    examples.add(new Example(graph, reference));
    words += reference.size();
    arcs += graph.arcs();
    for (Step step : graph.steps) {
      matters[FIRST_PASS_SHARE] |= step.firstPass() != 0;
      matters[UNKNOWN_WORD] |= step.kind() == Kind.UNKNOWN_WORD;
      matters[SENTENCE] |= step.kind() == Kind.PAUSE;
      matters[PAUSE] |= step.kind() == Kind.PAUSE;
      matters[PAUSE_SECOND] |= step.kind() == Kind.PAUSE && step.seconds() > 0;
    }
  }

  int words() {
    return words;
  }

  boolean isFull() {
    return words >= MAX_WORDS || arcs >= MAX_ARCS;
  }

  /**
   * Whether the search would keep such other paths under {@code weights} as to be worth redoing.
   */
  boolean isFarFromStart(LatticeWeights weights) {
    double[] from = point(start);
    double[] to = point(weights);
    for (int i = 0; i < SPREADS.length; i++) {
      if (Math.abs(to[i] - from[i]) > SPREADS[i]) {
        return true;
      }
    }
    return false;
  }

  LatticeWeights best() {
    Random random = new Random(1);
    double[] centre = point(start);
    for (int round = 0; round < ROUNDS; round++) {
      List<Draw> draws = new ArrayList<>();
      while (draws.size() < DRAWS) {
        // Opposite pairs cancel where the errors do not change.
        double[] one = centre.clone();
        double[] opposite = centre.clone();
        for (int i = 0; i < centre.length; i++) {
          double move = random.nextGaussian() * SPREADS[i] * Math.pow(NARROWING, round);
          one[i] += matters[i] ? move : 0;
          opposite[i] -= matters[i] ? move : 0;
        }
        draws.add(new Draw(DoubleList.of(one), errors(weights(one))));
        draws.add(new Draw(DoubleList.of(opposite), errors(weights(opposite))));
      }
      draws.sort(Comparator.comparingInt(Draw::errors));
      List<Draw> best = draws.subList(0, DRAWS / 4);
      Arrays.setAll(
          centre,
          i ->
              best.stream().mapToDouble(draw -> draw.point().getDouble(i)).average().orElseThrow());
    }
    LatticeWeights found = weights(centre);
    return errors(found) < errors(start) ? found : start;
  }

  private int errors(LatticeWeights weights) {
    int errors = 0;
    for (Example example : examples) {
      errors += WordErrors.between(example.reference(), example.graph().bestTokens(weights));
    }
    return errors;
  }

  private static double[] point(LatticeWeights weights) {
    LatticeWeights inNats = weights.times(1 / weights.scale());
    return new double[] {
      Math.log(weights.scale()),
      inNats.firstPassWeight(),
      inNats.wordBonus(),
      inNats.unknownWordBonus(),
      inNats.sentenceBonus(),
      inNats.pauseBonus(),
      inNats.pauseSecondBonus()
    };
  }

  private static LatticeWeights weights(double[] point) {
    float share = (float) Math.max(0, Math.min(point[FIRST_PASS_SHARE], MAX_FIRST_PASS_SHARE));
    return new LatticeWeights(
            1 - share,
            share,
            (float) point[WORD],
            (float) point[UNKNOWN_WORD],
            (float) point[SENTENCE],
            (float) point[PAUSE],
            (float) point[PAUSE_SECOND])
        .times(Math.exp(point[LOG_SCALE]));
  }
}
