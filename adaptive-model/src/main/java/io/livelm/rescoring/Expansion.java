package io.livelm.rescoring;

import io.livelm.adapt.Continuations;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * Puts a better model's probabilities on a graph, splitting its states by the tokens before them.
 *
 * <p>The states are visited in order. Paths that reach one with the same last tokens become one
 * hypothesis, which has the history of the best of them. The graph's old probabilities say how well
 * a path can hope to end, so hypotheses at different states can be compared, and those that are
 * outside the beam are dropped. The idea is that of Xu et al., "A Pruned RNNLM Lattice-Rescoring
 * Algorithm for Automatic Speech Recognition" (2018).
 */
final class Expansion {
  /**
   * @param context how many last tokens tell hypotheses apart
   * @param width the most hypotheses that go on from a state; the rest join the best
   * @param beam how far a hypothesis may fall behind, in nats of the model
   * @param floor the least log10 probability that a token counts for while hypotheses compete
   */
  record Limits(int context, int width, double beam, double floor) {}

  private static final class Hypothesis {
    final int name;
    final int state;
    int path;
    double total = Double.NEGATIVE_INFINITY;
    @Nullable Hypothesis nextAtState;

    Hypothesis(int name, int state) {
      this.name = name;
      this.state = state;
    }
  }

  /** That a path reached a state, with some total. */
  private record Arrival(int state, double total, @Nullable Arrival earlier) {}

  /** The total that the best hypothesis at a state can hope for. */
  private record Hope(int state, double total) {}

  /** A large graph gets a smaller width, so that it grows to no more arcs than this. */
  private static final int MAX_ARCS = 4_000_000;

  private static final Comparator<Hypothesis> BEST_FIRST =
      (one, other) -> Double.compare(other.total, one.total);

  private final SearchGraph graph;
  private final Continuations paths;
  private final LatticeWeights weights;
  private final Limits limits;
  private final double[] scores;
  private final double[] toEnd;

  private final GraphBuilder expanded = new GraphBuilder();
  private final Long2ObjectOpenHashMap<Hypothesis> pending = new Long2ObjectOpenHashMap<>();
  private final @Nullable Hypothesis[] firstAtState;
  private final double[] bestAtState;
  private final PriorityQueue<Hope> hopes =
      new PriorityQueue<>((one, other) -> Double.compare(other.total(), one.total()));
  private int hypotheses;
  private double threshold;

  /** For each path, where it has arrived since the model last predicted from it. */
  private final List<@Nullable Arrival> arrivals = new ArrayList<>();

  private final int[] lastGathered;
  private int gatherings;

  private Expansion(SearchGraph graph, Continuations paths, LatticeWeights weights, Limits limits) {
    this.graph = graph;
    this.paths = paths;
    this.weights = weights;
    this.limits = limits;
    scores = graph.scores(weights);
    toEnd = graph.bestToEnd(scores);
    firstAtState = new Hypothesis[graph.states()];
    bestAtState = new double[graph.states()];
    Arrays.fill(bestAtState, Double.NEGATIVE_INFINITY);
    lastGathered = new int[graph.states()];
  }

  static SearchGraph of(
      SearchGraph graph, Continuations paths, LatticeWeights weights, Limits limits) {
    return new Expansion(graph, paths, weights, limits).run();
  }

  private SearchGraph run() {
    int width = Math.max(1, Math.min(limits.width(), MAX_ARCS / Math.max(1, graph.arcs())));
    arrive(0, Continuations.ROOT, 0);
    List<Hypothesis> here = new ArrayList<>();
    for (int state = 0; state < graph.states(); state++) {
      if (firstAtState[state] == null) {
        continue;
      }
      while (hopes.element().state() < state) {
        hopes.remove();
      }
      threshold = hopes.element().total() - limits.beam() * weights.scale();
      takeSurvivors(state, here);
      int kept = Math.min(here.size(), state == graph.states() - 1 ? 1 : width);
      for (int i = 0; i < kept; i++) {
        expanded.open(here.get(i).name);
        for (int extra = kept; i == 0 && extra < here.size(); extra++) {
          expanded.merge(here.get(extra).name);
        }
        extend(here.get(i));
      }
    }
    return expanded.build(graph.tokens);
  }

  private void takeSurvivors(int state, List<Hypothesis> here) {
    here.clear();
    for (Hypothesis each = firstAtState[state]; each != null; each = each.nextAtState) {
      pending.remove(key(state, each.path));
      if (each.total + toEnd[state] >= threshold) {
        here.add(each);
      }
    }
    firstAtState[state] = null;
    here.sort(BEST_FIRST);
  }

  private void extend(Hypothesis from) {
    for (int arc = graph.first[from.state]; arc < graph.first[from.state + 1]; arc++) {
      if (isPromising(arc, from.total)) {
        Step step = graph.steps[arc];
        int path = from.path;
        double logProb = 0;
        if (step.token() != Step.NO_TOKEN) {
          if (paths.find(path, step.token()) < 0) {
            scoreFollowers(path);
          }
          path = paths.extend(path, step.token());
          logProb = paths.logProb(path);
        }
        double total = from.total + weights.score(step, Math.max(logProb, limits.floor()));
        expanded.arc(arrive(graph.to[arc], path, total).name, step, logProb);
      }
    }
  }

  /** A state's best arc is promising whenever the state is, to the last bit. */
  private boolean isPromising(int arc, double total) {
    return total + (scores[arc] + toEnd[graph.to[arc]]) >= threshold
        && toEnd[graph.to[arc]] > Double.NEGATIVE_INFINITY;
  }

  private Hypothesis arrive(int state, int path, double total) {
    long key = key(state, path);
    Hypothesis hypothesis = pending.get(key);
    if (hypothesis == null) {
      hypothesis = new Hypothesis(hypotheses++, state);
      hypothesis.nextAtState = firstAtState[state];
      firstAtState[state] = hypothesis;
      pending.put(key, hypothesis);
    }
    if (total > hypothesis.total) {
      hypothesis.total = total;
      hypothesis.path = path;
      while (arrivals.size() <= path) {
        arrivals.add(null);
      }
      arrivals.set(path, new Arrival(state, total, arrivals.get(path)));
      if (total > bestAtState[state]) {
        bestAtState[state] = total;
        hopes.add(new Hope(state, total + toEnd[state]));
      }
    }
    return hypothesis;
  }

  private long key(int state, int path) {
    return paths.ending(path, limits.context()) + state * 0xC2B2AE3D27D4EB4FL;
  }

  /**
   * A path's last word may end at many times, each with its own next words. Scoring them all now
   * lets them share one prediction, which is most of the model's work.
   */
  private void scoreFollowers(int path) {
    gatherings++;
    for (Arrival at = arrivals.set(path, null); at != null; ) {
      Arrival next = at.earlier();
      if (lastGathered[at.state()] != gatherings) {
        lastGathered[at.state()] = gatherings;
        for (int arc = graph.first[at.state()]; arc < graph.first[at.state() + 1]; arc++) {
          if (!isPromising(arc, at.total())) {
            continue;
          }
          if (graph.steps[arc].token() == Step.NO_TOKEN) {
            next = new Arrival(graph.to[arc], at.total() + scores[arc], next);
          } else {
            paths.extend(path, graph.steps[arc].token());
          }
        }
      }
      at = next;
    }
  }
}
