package io.livelm.blend;

import static java.util.stream.Collectors.groupingBy;

import io.livelm.component.Scales;
import io.livelm.modelfile.ModelInput;
import io.livelm.modelfile.ModelOutput;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * A blend that reads the evidence: one hidden layer of rectified units, then a softmax over the
 * active components.
 */
public final class Gate implements Blend {
  static final String NAME = "gate";
  static final int HIDDEN = 16;

  /** No component's score leaves this range, so none that is active has a weight of zero. */
  private static final float MAX_SCORE = 8;

  /** Far beyond what fitting gives: a file with a larger one is damaged. */
  private static final float MAX_PARAMETER = 1e4f;

  /** Each input's weights into the hidden units, and last, their biases. */
  final float[] inputs;

  /** Each component's weights from the hidden units, and after them, its bias. */
  final float[][] outputs;

  /** The mean weights on dev text, from each length of history up to the next. */
  private final SortedMap<Integer, float[]> meanWeights = new TreeMap<>();

  Gate(int components, int evidenceSize) {
    inputs = new float[(evidenceSize + 1) * HIDDEN];
    outputs = new float[components][HIDDEN + 1];
  }

  /** Fits a gate to dev text, starting from the weights at which {@code start} ends. */
  public static Gate fit(Schedule start, List<Observation> dev, long seed) {
    Gate gate = new GateTrainer(start, dev, seed).train();
    NavigableSet<Integer> lengths = new TreeSet<>(LENGTHS);
    dev.stream()
        .collect(groupingBy(token -> lengths.headSet((int) token.extent[0], true).last()))
        .forEach((length, tokens) -> gate.meanWeights.put(length, gate.mean(tokens)));
    return gate;
  }

  private float[] mean(List<Observation> tokens) {
    float[] mean = new float[outputs.length];
    float[] hidden = new float[HIDDEN];
    double[] weights = new double[mean.length];
    for (Observation token : tokens) {
      weigh(token.active, token.evidence, hidden, weights);
      for (int k = 0; k < mean.length; k++) {
        mean[k] += (float) (weights[k] / tokens.size());
      }
    }
    return mean;
  }

  @Override
  public SortedMap<Integer, float[]> weightsByHistoryLength() {
    SortedMap<Integer, float[]> table = new TreeMap<>();
    meanWeights.forEach((length, weights) -> table.put(length, weights.clone()));
    return table;
  }

  @Override
  public void weigh(BlendFeatures features, double[] weights) {
    weigh(features.active, features.evidence, features.hidden, weights);
  }

  void weigh(boolean[] active, float[] evidence, float[] hidden, double[] weights) {
    for (int h = 0; h < HIDDEN; h += 8) {
      activateEight(evidence, hidden, h);
    }
    double sum = 0;
    for (int k = 0; k < weights.length; k++) {
      weights[k] = active[k] ? Scales.exp(score(outputs[k], hidden)) : 0;
      sum += weights[k];
    }
    for (int k = 0; k < weights.length; k++) {
      weights[k] /= sum;
    }
  }

  /** The rows are too short for the JIT to vectorize, so eight sums at a time stay in registers. */
  private void activateEight(float[] evidence, float[] hidden, int h) {
    float[] weights = inputs;
    int bias = evidence.length * HIDDEN + h;
    float s0 = weights[bias + 0];
    float s1 = weights[bias + 1];
    float s2 = weights[bias + 2];
    float s3 = weights[bias + 3];
    float s4 = weights[bias + 4];
    float s5 = weights[bias + 5];
    float s6 = weights[bias + 6];
    float s7 = weights[bias + 7];
    for (int i = 0; i < evidence.length; i++) {
      float value = evidence[i];
      int at = i * HIDDEN + h;
      s0 += value * weights[at + 0];
      s1 += value * weights[at + 1];
      s2 += value * weights[at + 2];
      s3 += value * weights[at + 3];
      s4 += value * weights[at + 4];
      s5 += value * weights[at + 5];
      s6 += value * weights[at + 6];
      s7 += value * weights[at + 7];
    }
    hidden[h + 0] = rectified(s0);
    hidden[h + 1] = rectified(s1);
    hidden[h + 2] = rectified(s2);
    hidden[h + 3] = rectified(s3);
    hidden[h + 4] = rectified(s4);
    hidden[h + 5] = rectified(s5);
    hidden[h + 6] = rectified(s6);
    hidden[h + 7] = rectified(s7);
  }

  private static float rectified(float sum) {
    return 0.5f * (sum + Math.abs(sum));
  }

  private static float score(float[] row, float[] hidden) {
    float even = row[HIDDEN];
    float odd = 0;
    for (int h = 0; h < HIDDEN; h += 2) {
      even += row[h] * hidden[h];
      odd += row[h + 1] * hidden[h + 1];
    }
    float sum = even + odd;
    return Math.abs(sum) < MAX_SCORE ? sum : Math.copySign(MAX_SCORE, sum);
  }

  @Override
  public boolean readsEvidence() {
    return true;
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public void write(ModelOutput out) {
    out.writeFloats(inputs);
    Arrays.stream(outputs).forEach(out::writeFloats);
    out.writeInts(meanWeights.keySet().stream().mapToInt(length -> length).toArray());
    meanWeights.values().forEach(out::writeFloats);
  }

  static Gate read(ModelInput in, int components, int evidenceSize) {
    Gate gate = new Gate(components, evidenceSize);
    int size = gate.inputs.length;
    System.arraycopy(in.readFloats(size, -MAX_PARAMETER, MAX_PARAMETER), 0, gate.inputs, 0, size);
    Arrays.setAll(gate.outputs, k -> in.readFloats(HIDDEN + 1, -MAX_PARAMETER, MAX_PARAMETER));
    for (int length : in.readInts()) {
      gate.meanWeights.put(length, in.readFloats(components, 0, 2));
    }
    return gate;
  }
}
