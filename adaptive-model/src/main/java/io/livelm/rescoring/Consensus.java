package io.livelm.rescoring;

import it.unimi.dsi.fastutil.ints.Int2DoubleMap;
import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * Finds the words with the fewest expected errors, which need not be those of the likeliest path:
 * Xu, Povey, Mangu and Zhu, "Minimum Bayes Risk Decoding and System Combination Based on a
 * Recursion for Edit Distance" (2011).
 *
 * <p>The answer so far is a row of slots, with an empty one on each side of every word. A pass
 * aligns all paths with the slots, and gives each slot the token that most of them put there.
 */
final class Consensus {
  private static final int EMPTY = Step.NO_TOKEN;
  private static final int MAX_PASSES = 4;

  /** Beyond this many arcs times slots, the best path has to do. */
  private static final long MAX_CELLS = 50_000_000;

  /** Makes a word take an empty slot rather than go between slots, where it would get no votes. */
  private static final float NUDGE = 1e-3f;

  private final SearchGraph graph;
  private final int end;

  /** Each arc's share of the probability of the paths that reach its target. */
  private final float[] shares;

  private int[] slots = {};

  /** For each state and number of slots, the mean distance between them and the paths to it. */
  private float[][] distances = {};

  private Consensus(SearchGraph graph, double[] scores, double scale) {
    this.graph = graph;
    end = graph.sentenceEnd();
    double[] reach = new double[graph.states()];
    Arrays.fill(reach, 1, reach.length, Double.NEGATIVE_INFINITY);
    double[] through = new double[graph.arcs()];
    for (int state = 0; state < graph.states(); state++) {
      for (int arc = graph.first[state]; arc < graph.first[state + 1]; arc++) {
        through[arc] = reach[state] + scale * scores[arc];
        double before = reach[graph.to[arc]];
        reach[graph.to[arc]] =
            Math.max(before, through[arc]) + Math.log1p(Math.exp(-Math.abs(before - through[arc])));
      }
    }
    shares = new float[graph.arcs()];
    for (int arc = 0; arc < shares.length; arc++) {
      shares[arc] = (float) Math.exp(through[arc] - reach[graph.to[arc]]);
    }
  }

  /** {@code scale} turns a path's total into its log probability. The graph must be pruned. */
  static IntArrayList of(SearchGraph graph, double[] scores, double scale) {
    IntArrayList tokens = graph.bestPath(scores);
    if ((2L * tokens.size() + 2) * graph.arcs() > MAX_CELLS) {
      return tokens;
    }
    Consensus consensus = new Consensus(graph, scores, scale);
    for (int pass = 0; pass < MAX_PASSES; pass++) {
      IntArrayList better = consensus.improve(tokens);
      if (better.equals(tokens)) {
        break;
      }
      tokens = better;
    }
    return tokens;
  }

  private IntArrayList improve(IntArrayList tokens) {
    slots = new int[2 * tokens.size() + 1];
    Arrays.setAll(slots, slot -> slot % 2 == 0 ? EMPTY : tokens.getInt(slot / 2));
    measureDistances();
    Int2DoubleOpenHashMap[] votes = countVotes();
    IntArrayList better = new IntArrayList();
    for (int slot = 0; slot < slots.length; slot++) {
      int best = slots[slot];
      for (Int2DoubleMap.Entry vote : votes[slot].int2DoubleEntrySet()) {
        best = vote.getDoubleValue() > votes[slot].get(best) + NUDGE ? vote.getIntKey() : best;
      }
      if (best != EMPTY) {
        better.add(best);
      }
    }
    return better;
  }

  private void measureDistances() {
    distances = new float[graph.states()][slots.length + 1];
    for (int n = 1; n <= slots.length; n++) {
      distances[0][n] = distances[0][n - 1] + cost(EMPTY, slots[n - 1]);
    }
    float[] row = new float[slots.length + 1];
    for (int state = 0; state < graph.states(); state++) {
      int aligned = EMPTY;
      for (int arc = graph.first[state]; arc < graph.first[state + 1]; arc++) {
        int token = graph.steps[arc].token();
        if (token != EMPTY && token != aligned) {
          align(distances[state], token, row);
          aligned = token;
        }
        addTo(distances[graph.to[arc]], shares[arc], token == EMPTY ? distances[state] : row);
      }
    }
  }

  /** One row of the usual table of edit distances. */
  private void align(float[] before, int token, float[] row) {
    float inserted = cost(token, EMPTY) + NUDGE;
    row[0] = before[0] + inserted;
    for (int n = 1; n < row.length; n++) {
      float best = before[n - 1] + cost(token, slots[n - 1]);
      best = before[n] + inserted < best ? before[n] + inserted : best;
      float skipped = row[n - 1] + cost(EMPTY, slots[n - 1]);
      row[n] = skipped < best ? skipped : best;
    }
  }

  /** Follows the alignments back from the end, carrying their probability. */
  private Int2DoubleOpenHashMap[] countVotes() {
    Int2DoubleOpenHashMap[] votes = new Int2DoubleOpenHashMap[slots.length];
    Arrays.setAll(votes, slot -> new Int2DoubleOpenHashMap());
    float[][] masses = new float[graph.states()][slots.length + 1];
    masses[graph.states() - 1][slots.length] = 1;
    float[] row = new float[slots.length + 1];
    for (int state = graph.states() - 2; state >= 0; state--) {
      int aligned = EMPTY;
      float[] before = distances[state];
      for (int arc = graph.first[state]; arc < graph.first[state + 1]; arc++) {
        int token = graph.steps[arc].token();
        float[] after = masses[graph.to[arc]];
        if (token == EMPTY) {
          addTo(masses[state], shares[arc], after);
          continue;
        } else if (token != aligned) {
          align(before, token, row);
          aligned = token;
        }
        float carried = 0;
        for (int n = slots.length; n >= 0; n--) {
          float mass = carried + shares[arc] * after[n];
          carried = 0;
          if (mass == 0) {
            continue;
          }
          if (n > 0 && row[n] == before[n - 1] + cost(token, slots[n - 1])) {
            masses[state][n - 1] += mass;
            votes[n - 1].addTo(token, mass);
          } else if (n > 0 && row[n] == row[n - 1] + cost(EMPTY, slots[n - 1])) {
            carried = mass;
            votes[n - 1].addTo(EMPTY, mass);
          } else {
            masses[state][n] += mass;
          }
        }
      }
    }
    float unused = 0;
    for (int n = slots.length; n > 0; n--) {
      unused += masses[0][n];
      votes[n - 1].addTo(EMPTY, unused);
    }
    return votes;
  }

  private static void addTo(float[] sums, float factor, float[] values) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += factor * values[i];
    }
  }

  /** A sentence end is no word: it keeps its place cheaply, and never takes a word's. */
  private float cost(int token, int slot) {
    if (token == slot) {
      return 0;
    }
    return token != end && slot != end ? 1 : token == EMPTY || slot == EMPTY ? 0.1f : 2;
  }
}
