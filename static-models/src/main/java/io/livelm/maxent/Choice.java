package io.livelm.maxent;

import io.livelm.component.Scales;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * One of the model's two decisions, among classes or among a class's words. It adds up each
 * candidate's feature weights and normalizes. For a trainer it also lists the features that fired.
 */
final class Choice {
  /** A score counts as at most this far from the baseline, so no candidate has probability zero. */
  private static final float REACH = 24;

  private static final float SURPRISE_BUCKETS_A_NAT = 1.4f;

  private final float[] weights;
  private final boolean gradesSurprise;
  final boolean recording;

  int size;
  float[] scores = {};

  /** After {@link #normalize}: each candidate's probability times {@link #total}. */
  float[] masses = {};

  double total;

  /** A candidate and then a weight's index, for each feature that fired outside the rows. */
  final IntArrayList fired = new IntArrayList();

  /** For each range of a row that fired: its template, its start and end, and its scale's index. */
  final IntArrayList firedRows = new IntArrayList();

  private float baseline;

  Choice(MaxEntModel model, boolean recording) {
    weights = model.weights;
    gradesSurprise = model.gradesSurprise;
    this.recording = recording;
  }

  /** Starts with {@code size} candidates, whose scores are 0. */
  void start(int size) {
    resize(size);
    Arrays.fill(scores, 0, size, 0);
  }

  /** Starts with candidates whose scores are the weights from {@code firstBias} on. */
  void start(int size, int firstBias) {
    resize(size);
    System.arraycopy(weights, firstBias, scores, 0, size);
    for (int i = 0; recording && i < size; i++) {
      record(i, firstBias + i);
    }
  }

  private void resize(int size) {
    this.size = size;
    if (scores.length < size) {
      scores = new float[size + size / 4 + 3]; // Packed rows add four at a time.
      masses = new float[scores.length];
    }
    fired.clear();
    firedRows.clear();
  }

  void add(int candidate, int weight) {
    scores[candidate] += weights[weight];
    if (recording) {
      record(candidate, weight);
    }
  }

  /** Adds to each candidate's score. The caller lists the features, if they need listing. */
  void addAll(float[] amounts) {
    float[] sums = scores;
    for (int i = 0; i < amounts.length; i++) {
      sums[i] += amounts[i];
    }
  }

  void record(int candidate, int weight) {
    fired.add(candidate);
    fired.add(weight);
  }

  /** Adds a range of (key, weight) pairs. A key's bits under {@code mask} are its candidate. */
  void addRow(int template, int[] rows, int from, int to, int mask, int scale) {
    float factor = 1 + weights[scale];
    float[] sums = scores;
    for (int i = from; i < to; i += 2) {
      sums[rows[i] & mask] += factor * Float.intBitsToFloat(rows[i + 1]);
    }
    if (recording && to > from) {
      firedRows.add(template);
      firedRows.add(from);
      firedRows.add(to);
      firedRows.add(scale);
    }
  }

  /** Notes the scores so far, which {@link #surprise} and {@link #normalize} then read. */
  void markBaseline() {
    baseline = best();
    System.arraycopy(scores, 0, masses, 0, size);
  }

  /**
   * How unlikely a candidate was at the baseline, as a bucket. Having been said tells little about
   * a word that was expected anyway, and a lot about one that was not.
   */
  int surprise(int candidate) {
    return gradesSurprise
        ? Layout.bucket((int) (SURPRISE_BUCKETS_A_NAT * (baseline + 1 - masses[candidate])))
        : 0;
  }

  float best() {
    float best = Float.NEGATIVE_INFINITY;
    for (int i = 0; i < size; i++) {
      if (scores[i] > best) {
        best = scores[i];
      }
    }
    return best;
  }

  void normalize() {
    float[] in = scores;
    float[] out = masses;
    float best = baseline;
    double sum = 0;
    for (int i = 0; i < size; i++) {
      float x = in[i] - best;
      out[i] = Scales.exp(Math.abs(x) < REACH ? x : Math.copySign(REACH, x));
      sum += out[i];
    }
    total = sum;
  }

  /** Takes a candidate out of the running: before {@link #normalize}, and again after it. */
  void exclude(int candidate) {
    scores[candidate] = Float.NEGATIVE_INFINITY;
    total -= masses[candidate];
    masses[candidate] = 0;
  }

  double probability(int candidate) {
    return masses[candidate] / total;
  }
}
