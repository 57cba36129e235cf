package io.livelm.maxent;

/**
 * Trains one factor by Adagrad, in small batches and one pass.
 *
 * <p>One pass means that every prediction is of text not yet learned, so the caches' weights are
 * fitted against context features as they will behave on new text. For the same reason a context
 * feature takes no step until it has been right once: that it exists at all says that it will be.
 * Steps are damped and weights bounded, which with the single pass is the regularization.
 */
final class Adagrad implements Pass.Observer {
  private static final float MAX_WEIGHT = 20;

  private static final int BATCH = 256;

  /** Added to each sum of squared gradients, so that a small first gradient makes a small step. */
  private static final float DAMPING = 0.5f;

  private final MaxEntModel model;
  private final FeatureSums sums;
  private final float rowRate;
  private final float[] squares;
  private int batched;

  Adagrad(MaxEntModel model, Factor factor, float[][] rowSums) {
    this.model = model;
    sums = new FeatureSums(model, factor, rowSums);
    rowRate = factor == Factor.CLASS ? 0.2f : 0.3f;
    squares = new float[model.weights.length];
  }

  @Override
  public void chose(MaxEntPredictor predictor, Choice choice, int right) {
    sums.add(choice, sums.gradient(choice, right));
  }

  @Override
  public void learned(MaxEntPredictor predictor) {
    sums.follow(predictor.window);
    if (++batched == BATCH) {
      finished(predictor);
      predictor.refresh();
    }
  }

  @Override
  public void finished(MaxEntPredictor predictor) {
    batched = 0;
    sums.settle(predictor.window);
    for (int i = 0; i < sums.touchedWeights.size(); i++) {
      int weight = sums.touchedWeights.getInt(i);
      float gradient = sums.ofWeight[weight];
      sums.ofWeight[weight] = 0;
      squares[weight] += gradient * gradient;
      model.weights[weight] = step(model.weights[weight], rate(weight), gradient, squares[weight]);
    }
    int[] ranges = sums.touchedRows.elements();
    for (int i = 0; i < sums.touchedRows.size(); i += 3) {
      stepRow(
          model.trainableRows()[ranges[i]].rows,
          sums.ofRows[ranges[i]],
          ranges[i + 1],
          ranges[i + 2]);
    }
    sums.touchedWeights.clear();
    sums.touchedRows.clear();
  }

  /** {@code state} has each pair's sum of squared gradients, and then its gradient. */
  private void stepRow(int[] rows, float[] state, int from, int to) {
    for (int i = from; i < to; i += 2) {
      // Zero until the feature has been right once, and no branch, which would be unpredictable.
      float gradient = Math.max(state[i + 1], -1e20f * state[i]);
      state[i + 1] = 0;
      state[i] += gradient * gradient;
      rows[i + 1] =
          Float.floatToRawIntBits(
              step(Float.intBitsToFloat(rows[i + 1]), rowRate, gradient, state[i]));
    }
  }

  static float step(float weight, float rate, float gradient, float squares) {
    float moved = weight + rate * gradient / (float) Math.sqrt(DAMPING + squares);
    return Math.abs(moved) < MAX_WEIGHT ? moved : weight;
  }

  /**
   * Features that fire together in numbers take smaller steps. All rates were chosen on dev text.
   */
  private float rate(int weight) {
    Layout layout = model.layout;
    if (weight < layout.sharedEnd) {
      return 0.2f;
    } else if (weight < layout.wordBias) {
      return 0.05f;
    }
    return weight < layout.classTrigger ? 0.1f : 0.02f;
  }
}
