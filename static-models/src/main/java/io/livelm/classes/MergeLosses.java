package io.livelm.classes;

import java.util.Arrays;

/**
 * How often each class follows each other, and what merging any two would cost in the mutual
 * information of neighbours. Changing one count takes time linear in the number of classes.
 */
final class MergeLosses {
  /*
   * With f(x) = x log x, the mutual information times the text's length is, but for a constant,
   * the sum of f(pair's count) less twice the sum of f(class's count). Adding two counts raises
   * that sum by gain(x, y) = f(x + y) - f(x) - f(y), which is 0 if either is. Merging a and b adds
   * their rows and their columns, and shared[a][b] keeps the gain of that, cell by cell. The rest
   * of the loss depends only on a and b, and is kept in own[a][b]. Both are used for a > b.
   */

  private static final double[] X_LOG_X = new double[1 << 16];

  static {
    Arrays.setAll(X_LOG_X, x -> x == 0 ? 0 : x * StrictMath.log(x));
  }

  private final int firstFree;
  private final int[][] follows;
  private final int[][] precedes;
  private final int[] totals;
  private final double[][] shared;
  private final double[][] own;

  /** Classes below {@code firstFree} are never merged. */
  MergeLosses(int classes, int firstFree) {
    this.firstFree = firstFree;
    follows = new int[classes][classes];
    precedes = new int[classes][classes];
    totals = new int[classes];
    shared = new double[classes][];
    own = new double[classes][];
    Arrays.setAll(shared, a -> new double[a]);
    Arrays.setAll(own, a -> new double[a]);
  }

  /** Adds to the times that {@code second} follows {@code first}. */
  void add(int first, int second, int count) {
    if (count != 0) {
      change(follows[first], second, count);
      change(precedes[second], first, count);
      totals[first] += count;
    }
  }

  private void change(int[] line, int a, int count) {
    int before = line[a];
    line[a] += count;
    if (a < firstFree) {
      return;
    }
    double alone = timesLog(line[a]) - timesLog(before);
    for (int b = firstFree; b < line.length; b++) {
      if (line[b] != 0 && b != a) {
        shared[Math.max(a, b)][Math.min(a, b)] +=
            timesLog(line[a] + line[b]) - timesLog(before + line[b]) - alone;
      }
    }
  }

  /** Must follow the changes to a class's pairs, before {@link #cheapest} is asked. */
  void settle(int a) {
    for (int b = firstFree; b < totals.length; b++) {
      if (b != a) {
        // The four pairs among a and b become one. Shared has them as two rows and two columns.
        int aa = follows[a][a];
        int ab = follows[a][b];
        int ba = follows[b][a];
        int bb = follows[b][b];
        own[Math.max(a, b)][Math.min(a, b)] =
            2 * gain(totals[a], totals[b]) + gain(aa, ba) + gain(ab, bb) - gain(aa + ab, ba + bb);
      }
    }
  }

  /** The two classes whose merging loses least, the commoner first. */
  int[] cheapest() {
    int first = -1;
    int second = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int a = firstFree; a < totals.length; a++) {
      double[] ownRow = own[a];
      double[] sharedRow = shared[a];
      for (int b = firstFree; b < a; b++) {
        if (ownRow[b] - sharedRow[b] < least) {
          least = ownRow[b] - sharedRow[b];
          first = a;
          second = b;
        }
      }
    }
    return totals[first] > totals[second] ? new int[] {first, second} : new int[] {second, first};
  }

  /** Gives all of one class's pairs to another, which leaves it empty. */
  void merge(int from, int into) {
    for (int other = 0; other < totals.length; other++) {
      int count = follows[from][other];
      add(from, other, -count);
      add(into, other, count);
    }
    for (int other = 0; other < totals.length; other++) {
      int count = follows[other][from];
      add(other, from, -count);
      add(other, into, count);
    }
    settle(into);
  }

  private static double gain(int x, int y) {
    return timesLog(x + y) - timesLog(x) - timesLog(y);
  }

  private static double timesLog(int x) {
    return x < X_LOG_X.length ? X_LOG_X[x] : x * Math.log(x);
  }
}
