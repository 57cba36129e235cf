package io.livelm.rescoring;

import io.livelm.adapt.Reranking;
import java.util.List;

/**
 * Finds the weights for N-best lists with the fewest word errors on a grid. The count of errors is
 * jagged, and its very lowest point is luck, so each point is judged together with its neighbours.
 */
final class WeightSearch {
  /** Model weights rise by a fifth from 0.01 to about 50, as recognizers' scales differ widely. */
  private static final int WEIGHTS = 48;

  /** The bonus is in the model's own nats, from -6 to 12. */
  private static final int BONUSES = 37;

  private final int[][] errors = new int[WEIGHTS][BONUSES];

  void add(ScoredList list, List<String> reference) {
    int[] errorsOfGuess = list.errors(reference);
    for (int w = 0; w < WEIGHTS; w++) {
      for (int b = 0; b < BONUSES; b++) {
        errors[w][b] += errorsOfGuess[list.best(at(w, b))];
      }
    }
  }

  Reranking best() {
    Reranking best = Reranking.DEFAULT;
    double fewest = Double.POSITIVE_INFINITY;
    for (int w = 1; w + 1 < WEIGHTS; w++) {
      for (int b = 1; b + 1 < BONUSES; b++) {
        // Less than one error in all: among equals, the point nearest the default wins.
        double sum =
            Math.abs(Math.log(at(w, b).modelWeight() / Reranking.DEFAULT.modelWeight())) / 20
                + Math.abs(b - 13) / 100.0;
        for (int near = 0; near < 9; near++) {
          sum += errors[w + near / 3 - 1][b + near % 3 - 1];
        }
        if (sum < fewest) {
          fewest = sum;
          best = at(w, b);
        }
      }
    }
    return best;
  }

  private static Reranking at(int weightStep, int bonusStep) {
    float weight = (float) (0.01 * Math.pow(1.2, weightStep));
    return new Reranking(weight, weight * (bonusStep / 2f - 6));
  }
}
