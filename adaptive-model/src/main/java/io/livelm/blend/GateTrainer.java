package io.livelm.blend;

import static io.livelm.blend.Gate.HIDDEN;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/**
 * Fits a {@link Gate} by stochastic gradient ascent on the likelihood of dev text. The step falls
 * to zero over the passes. The output weights start at zero, so little text leaves the gate close
 * to the fixed weights that it starts from.
 */
final class GateTrainer {
  private static final int PASSES = 16;
  private static final float STEP = 0.02f;
  private static final float DECAY = 5e-5f;
  private static final int DECAY_EVERY = 64;

  private final List<Observation> dev;
  private final Random random;
  private final Gate gate;
  private final float[] hidden = new float[HIDDEN];
  private final float[] hiddenGradient = new float[HIDDEN];
  private final double[] weights;

  GateTrainer(Schedule start, List<Observation> dev, long seed) {
    this.dev = new ArrayList<>(dev);
    random = new Random(seed);
    weights = new double[start.ramps().size()];
    gate = new Gate(weights.length, dev.get(0).evidence.length);
    for (int i = 0; i < gate.inputs.length; i++) {
      gate.inputs[i] = (float) (random.nextGaussian() / Math.sqrt(dev.get(0).evidence.length + 1));
    }
    for (int k = 0; k < weights.length; k++) {
      gate.outputs[k][HIDDEN] = (float) Math.log(start.ramps().get(k).end()) + 2;
    }
  }

  Gate train() {
    long steps = (long) PASSES * dev.size();
    // With few tokens, full steps would learn them by heart.
    float first = STEP * Math.min(1, dev.size() / 10_000f);
    long done = 0;
    for (int pass = 0; pass < PASSES; pass++) {
      Collections.shuffle(dev, random);
      for (Observation token : dev) {
        float step = first * (steps - done++) / steps;
        ascend(token, step);
        if (done % DECAY_EVERY == 0) {
          float factor = 1 - step * DECAY * DECAY_EVERY;
          shrink(gate.inputs, gate.inputs.length, factor);
          for (float[] row : gate.outputs) {
            shrink(row, HIDDEN, factor);
          }
        }
      }
    }
    return gate;
  }

  private void ascend(Observation token, float step) {
    gate.weigh(token.active, token.evidence, hidden, weights);
    double mixed = token.mixed(weights);
    Arrays.fill(hiddenGradient, 0);
    for (int k = 0; k < weights.length; k++) {
      // The gradient of a score is the component's posterior less its weight.
      float gradient = step * (float) (weights[k] * (token.probabilities[k] / mixed - 1));
      float[] row = gate.outputs[k];
      for (int h = 0; h < HIDDEN; h++) {
        hiddenGradient[h] += gradient * row[h];
        row[h] += gradient * hidden[h];
      }
      row[HIDDEN] += gradient;
    }
    for (int h = 0; h < HIDDEN; h++) {
      hiddenGradient[h] = hidden[h] > 0 ? hiddenGradient[h] : 0;
    }
    for (int i = 0; i <= token.evidence.length; i++) {
      float value = i < token.evidence.length ? token.evidence[i] : 1;
      for (int h = 0; value != 0 && h < HIDDEN; h++) {
        gate.inputs[i * HIDDEN + h] += value * hiddenGradient[h];
      }
    }
  }

  private static void shrink(float[] weights, int count, float factor) {
    for (int i = 0; i < count; i++) {
      weights[i] *= factor;
    }
  }
}
