package io.livelm.maxent;

import io.livelm.text.Vocabulary;

/**
 * Adjusts the few, widely shared weights of one factor on dev text: the class biases, the tied
 * cache features, each template's scale, and the bias of {@code <unk>}. Training text flatters
 * whatever was chosen from it, such as classes and triggers, and has too few unknown words. No word
 * or phrase of the dev text is learned.
 */
final class Calibration implements Pass.Observer {
  private static final float RATE = 0.05f;
  private static final float SCALE_RATE = 0.03f;

  /** Squared gradients that each weight starts with: what it has is worth some evidence. */
  private static final float INERTIA = 10;

  private final MaxEntModel model;
  private final Factor factor;
  private final FeatureSums sums;
  private final float[] squares;
  private final int unknownBias;

  Calibration(MaxEntModel model, Factor factor) {
    this.model = model;
    this.factor = factor;
    sums = new FeatureSums(model, factor, new float[0][]);
    squares = new float[model.weights.length];
    int member = model.lexicon.memberOf[Vocabulary.UNKNOWN_ID];
    unknownBias = member < 0 ? -1 : model.layout.wordBias + member;
  }

  @Override
  public void chose(MaxEntPredictor predictor, Choice choice, int right) {
    float[] gradient = sums.gradient(choice, right);
    int[] fired = choice.fired.elements();
    for (int i = 0; i < choice.fired.size(); i += 2) {
      if (fired[i + 1] < model.layout.sharedEnd || fired[i + 1] == unknownBias) {
        step(fired[i + 1], RATE, gradient[fired[i]]);
      }
    }
    int[] ranges = choice.firedRows.elements();
    for (int i = 0; i < choice.firedRows.size(); i += 4) {
      int[] rows = model.trainableRows()[ranges[i]].rows;
      float sum = 0;
      for (int at = ranges[i + 1]; at < ranges[i + 2]; at += 2) {
        sum += gradient[rows[at] & factor.mask] * Float.intBitsToFloat(rows[at + 1]);
      }
      step(ranges[i + 3], SCALE_RATE, sum);
    }
  }

  private void step(int weight, float rate, float gradient) {
    squares[weight] += gradient * gradient;
    model.weights[weight] =
        Adagrad.step(model.weights[weight], rate, gradient, INERTIA + squares[weight]);
  }
}
