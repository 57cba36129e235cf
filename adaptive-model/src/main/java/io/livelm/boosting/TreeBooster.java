package io.livelm.boosting;

import static io.livelm.boosting.BoostedTrees.LEAVES;

import io.livelm.boosting.BoostedTrees.Tree;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Fits {@link BoostedTrees} to the logistic loss: each tree is a Newton step, grown from histograms
 * of gradients on a random half of the rows. The same examples give the same trees.
 */
public final class TreeBooster {
  /**
   * How to fit.
   *
   * @param rate the share of each step that is taken, from 0 to 1
   * @param prior the L2 penalty on a leaf, and the least curvature that one must have. More gives
   *     smoother trees
   * @param trends for each feature, 1 if more of it can only raise the odds, -1 if it can only
   *     lower them, and 0 otherwise
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Plan(int trees, double rate, double prior, int[] trends) {}

  private static final double FEATURE_SHARE = 0.6;

  private final Examples examples;
  private final Plan plan;
  private final Bins bins;
  private final float[] logOdds;
  private final float[] gradients;
  private final float[] curvatures;
  private final int[] order;
  private final boolean[] usable;
  private final SplittableRandom random = new SplittableRandom(1);

  private TreeBooster(BoostedTrees start, Examples examples, Plan plan) {
    this.examples = examples;
    this.plan = plan;
    bins = new Bins(examples.rows);
    logOdds = new float[examples.size()];
    for (int i = 0; i < logOdds.length; i++) {
      logOdds[i] = start.logOdds(examples.rows.get(i));
    }
    gradients = new float[logOdds.length];
    curvatures = new float[logOdds.length];
    order = new int[logOdds.length];
    usable = new boolean[bins.width];
  }

  /** {@code start} with further trees, which mend what it gets wrong on these examples. */
  public static BoostedTrees fit(BoostedTrees start, Examples examples, Plan plan) {
    if (examples.size() == 0) {
      return start;
    }
    TreeBooster booster = new TreeBooster(start, examples, plan);
    List<Tree> trees = new ArrayList<>();
    while (trees.size() < plan.trees) {
      trees.add(booster.nextTree());
    }
    return start.plus(trees);
  }

  private Tree nextTree() {
    int size = 0;
    for (int i = 0; i < logOdds.length; i++) {
      if (random.nextBoolean()) {
        float p = (float) (1 / (1 + Math.exp(-logOdds[i])));
        float weight = examples.weights.getFloat(i);
        gradients[i] = weight * ((examples.outcomes.get(i) ? 1 : 0) - p);
        curvatures[i] = weight * p * (1 - p);
        order[size++] = i;
      }
    }
    for (int feature = 0; feature < usable.length; feature++) {
      usable[feature] = random.nextDouble() < FEATURE_SHARE;
    }
    Tree tree = new Tree();
    Arrays.fill(tree.thresholds(), Float.POSITIVE_INFINITY);
    grow(tree, 1, 0, size, histogram(0, size), new Bounds(-4, 4));
    for (int i = 0; i < logOdds.length; i++) {
      logOdds[i] += tree.value(examples.rows.get(i));
    }
    return tree;
  }

  /** The values that a subtree may take without breaking a trend. */
  private record Bounds(double lowest, double highest) {}

  private record Split(int feature, int bin, double middle) {}

  /** For each feature and bin, the sum of the gradients and then that of the curvatures. */
  private double[] histogram(int from, int to) {
    double[] sums = new double[2 * bins.width * Bins.COUNT];
    for (int k = from; k < to; k++) {
      int row = order[k];
      float gradient = gradients[row];
      float curvature = curvatures[row];
      for (int feature = 0; feature < bins.width; feature++) {
        if (usable[feature] || feature == 0) {
          int slot = 2 * (feature * Bins.COUNT + bins.ofRows[row * bins.width + feature]);
          sums[slot] += gradient;
          sums[slot + 1] += curvature;
        }
      }
    }
    return sums;
  }

  private void grow(Tree tree, int node, int from, int to, double[] sums, Bounds bounds) {
    double gradient = 0;
    double curvature = 0;
    for (int bin = 0; bin < Bins.COUNT; bin++) {
      gradient += sums[2 * bin];
      curvature += sums[2 * bin + 1];
    }
    Split split = node < LEAVES ? bestSplit(sums, gradient, curvature, bounds) : null;
    if (split == null) {
      int leaf =
          node << (Integer.numberOfLeadingZeros(node) - Integer.numberOfLeadingZeros(LEAVES));
      // Rounded, so that the weights compress well.
      tree.leaves()[leaf - LEAVES] =
          Math.round(plan.rate * step(gradient, curvature, bounds) * 2048) / 2048f;
      return;
    }
    tree.features()[node] = (byte) split.feature;
    tree.thresholds()[node] = bins.thresholds[split.feature][split.bin];
    int middle = partition(from, to, split);
    boolean leftIsSmaller = middle - from < to - middle;
    double[] smaller = leftIsSmaller ? histogram(from, middle) : histogram(middle, to);
    Arrays.setAll(sums, slot -> sums[slot] - smaller[slot]);
    Bounds below = new Bounds(bounds.lowest, split.middle);
    Bounds above = new Bounds(split.middle, bounds.highest);
    int trend = plan.trends[split.feature];
    Bounds left = trend == 0 ? bounds : trend > 0 ? below : above;
    Bounds right = trend == 0 ? bounds : trend > 0 ? above : below;
    grow(tree, 2 * node, from, middle, leftIsSmaller ? smaller : sums, left);
    grow(tree, 2 * node + 1, middle, to, leftIsSmaller ? sums : smaller, right);
  }

  private double step(double gradient, double curvature, Bounds bounds) {
    return Math.max(bounds.lowest, Math.min(bounds.highest, gradient / (curvature + plan.prior)));
  }

  private double gain(double gradient, double curvature, double step) {
    return step * (2 * gradient - (curvature + plan.prior) * step);
  }

  private @Nullable Split bestSplit(
      double[] sums, double gradient, double curvature, Bounds bounds) {
    Split best = null;
    double most = gain(gradient, curvature, step(gradient, curvature, bounds)) + 1;
    for (int feature = 0; feature < bins.width; feature++) {
      double leftGradient = 0;
      double leftCurvature = 0;
      for (int bin = 0; usable[feature] && bin < bins.thresholds[feature].length; bin++) {
        leftGradient += sums[2 * (feature * Bins.COUNT + bin)];
        leftCurvature += sums[2 * (feature * Bins.COUNT + bin) + 1];
        double rightGradient = gradient - leftGradient;
        double rightCurvature = curvature - leftCurvature;
        double left = step(leftGradient, leftCurvature, bounds);
        double right = step(rightGradient, rightCurvature, bounds);
        double gain =
            gain(leftGradient, leftCurvature, left) + gain(rightGradient, rightCurvature, right);
        if (gain > most
            && Math.min(leftCurvature, rightCurvature) >= plan.prior
            && plan.trends[feature] * (right - left) >= 0) {
          most = gain;
          best = new Split(feature, bin, (left + right) / 2);
        }
      }
    }
    return best;
  }

  private int partition(int from, int to, Split split) {
    int[] right = new int[to - from];
    int middle = from;
    for (int k = from; k < to; k++) {
      if (bins.ofRows[order[k] * bins.width + split.feature] <= split.bin) {
        order[middle++] = order[k];
      } else {
        right[k - middle] = order[k];
      }
    }
    System.arraycopy(right, 0, order, middle, to - middle);
    return middle;
  }
}
