package io.livelm.tuning;

/**
 * Probabilities of four places beside their outcomes: how well they rank, and how true they are.
 */
public final class Predictions {
  /** The predictions in a range of probability, their mean, and the share that came true. */
  public record Bin(long count, double predicted, double observed) {}

  private static final int STEPS = 10_000;

  private final long[] happened = new long[STEPS + 1];
  private final long[] all = new long[STEPS + 1];

  public void add(double probability, boolean outcome) {
    int step = (int) Math.round(probability * STEPS);
    all[step]++;
    happened[step] += outcome ? 1 : 0;
  }

  /** The area under the ROC curve; NaN unless there are outcomes of both kinds. */
  public double auc() {
    double pairs = 0;
    double negatives = 0;
    double positives = 0;
    for (int step = 0; step <= STEPS; step++) {
      double others = (double) all[step] - happened[step];
      pairs += happened[step] * (negatives + others / 2);
      negatives += others;
      positives += happened[step];
    }
    return pairs / (positives * negatives);
  }

  /** The mean squared difference between a probability and its outcome. Lower is better. */
  public double brierScore() {
    double squares = 0;
    double count = 0;
    for (int step = 0; step <= STEPS; step++) {
      double p = (double) step / STEPS;
      squares += happened[step] * (1 - p) * (1 - p) + (all[step] - happened[step]) * p * p;
      count += all[step];
    }
    return squares / Math.max(1, count);
  }

  /** The predictions from {@code tenth} tenths, which is 0 to 9, up to the next. */
  public Bin bin(int tenth) {
    long count = 0;
    double predicted = 0;
    double observed = 0;
    for (int step = tenth * STEPS / 10; step < (tenth + 1) * STEPS / 10; step++) {
      count += all[step];
      predicted += (double) all[step] * step / STEPS;
      observed += happened[step];
    }
    return new Bin(count, predicted / Math.max(1, count), observed / Math.max(1, count));
  }

  /** The mean gap between a bin's predictions and its outcomes, by the bins' sizes. */
  public double calibrationError() {
    double gaps = 0;
    double count = 0;
    for (int tenth = 0; tenth < 10; tenth++) {
      Bin bin = bin(tenth);
      gaps += bin.count * Math.abs(bin.predicted - bin.observed);
      count += bin.count;
    }
    return gaps / Math.max(1, count);
  }
}
