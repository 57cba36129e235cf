package io.livelm.maxent;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * Sums an amount for each feature of one factor: whenever the feature fires for a candidate, it
 * gets that candidate's amount. With the amounts of {@link #gradient} the sums are the likelihood's
 * gradient; with probabilities they are the features' expectations.
 */
final class FeatureSums {
  /** Indexed as the model's weights are. */
  final float[] ofWeight;

  /**
   * Indexed as each template's rows are. A pair's sum is where its weight is in the rows, and the
   * place of its key is free for the trainer. Both factors may share these arrays.
   */
  final float[][] ofRows;

  /**
   * What has been added to since the trainer last cleared these: indexes, and (template, from, to).
   */
  final IntArrayList touchedWeights = new IntArrayList();

  final IntArrayList touchedRows = new IntArrayList();

  private final MaxEntModel model;
  private final Factor factor;
  private float[] amounts = {};

  /**
   * Each class's amounts so far. A trigger's class features fire at every token while it is in the
   * window, so they get the difference between this when it leaves and when it entered.
   */
  private final float[] running;

  FeatureSums(MaxEntModel model, Factor factor, float[][] ofRows) {
    this.model = model;
    this.factor = factor;
    this.ofRows = ofRows;
    ofWeight = new float[model.weights.length];
    running = new float[model.lexicon.classes];
  }

  static float[][] newRowSums(MaxEntModel model) {
    return Arrays.stream(model.trainableRows())
        .map(context -> new float[context.rows.length])
        .toArray(float[][]::new);
  }

  /**
   * Each candidate's probability times {@code expected}, and {@code observed} more for the right
   * one.
   */
  float[] amounts(Choice choice, int right, float observed, float expected) {
    if (amounts.length < choice.size) {
      amounts = new float[2 * choice.size];
    }
    float scale = (float) (expected / choice.total);
    for (int i = 0; i < choice.size; i++) {
      amounts[i] = scale * choice.masses[i];
    }
    amounts[right] += observed;
    return amounts;
  }

  float[] gradient(Choice choice, int right) {
    return amounts(choice, right, 1, -1);
  }

  void add(Choice choice, float[] amounts) {
    int[] fired = choice.fired.elements();
    for (int i = 0; i < choice.fired.size(); i += 2) {
      addToWeight(fired[i + 1], amounts[fired[i]]);
    }
    int[] ranges = choice.firedRows.elements();
    for (int i = 0; i < choice.firedRows.size(); i += 4) {
      addToRow(ranges[i], ranges[i + 1], ranges[i + 2], amounts);
    }
    for (int c = 0; factor == Factor.CLASS && c < running.length; c++) {
      running[c] += amounts[c];
    }
  }

  private void addToWeight(int weight, float amount) {
    if (ofWeight[weight] == 0 && amount != 0) {
      touchedWeights.add(weight);
    }
    ofWeight[weight] += amount;
  }

  private void addToRow(int template, int from, int to, float[] amounts) {
    int[] rows = model.trainableRows()[template].rows;
    float[] sums = ofRows[template];
    if (sums[to - 1] == 0) {
      touchedRows.add(template);
      touchedRows.add(from);
      touchedRows.add(to);
    }
    int mask = factor.mask;
    for (int i = from; i < to; i += 2) {
      sums[i + 1] += amounts[rows[i] & mask];
    }
  }

  /** Must be called after each token is learned. */
  void follow(TriggerWindow window) {
    addRunning(window.entered, -1);
    addRunning(window.left, 1);
  }

  /** Brings the sums of the triggers that are still in the window up to date. */
  void settle(TriggerWindow window) {
    window.forEachPresent(member -> addRunning(member, 1));
    Arrays.fill(running, 0);
  }

  private void addRunning(int member, int sign) {
    if (member >= 0 && factor == Factor.CLASS) {
      Triggers triggers = model.triggers;
      for (int i = triggers.firstClass[member]; i < triggers.firstClass[member + 1]; i++) {
        addToWeight(model.layout.classTrigger + i, sign * running[triggers.classes[i]]);
      }
    }
  }
}
