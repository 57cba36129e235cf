package io.livelm.rescoring;

import io.livelm.text.Vocabulary;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * A lattice in a model's tokens, with a log10 probability on each arc. State 0 is the start and the
 * last state the end, and every arc leads to a higher state.
 */
final class SearchGraph {
  final List<String> tokens;

  /** The arcs that leave state s are those from {@code first[s]} up to {@code first[s + 1]}. */
  final int[] first;

  final int[] to;
  final Step[] steps;
  final double[] logProbs;

  SearchGraph(List<String> tokens, int[] first, int[] to, Step[] steps, double[] logProbs) {
    this.tokens = tokens;
    this.first = first;
    this.to = to;
    this.steps = steps;
    this.logProbs = logProbs;
  }

  int states() {
    return first.length - 1;
  }

  int arcs() {
    return to.length;
  }

  /** Each arc's part in the total of a path. */
  double[] scores(LatticeWeights weights) {
    double[] scores = new double[arcs()];
    for (int arc = 0; arc < scores.length; arc++) {
      scores[arc] = weights.score(steps[arc], logProbs[arc]);
    }
    return scores;
  }

  /** The same graph, with no token's log probability below its floor. */
  SearchGraph raisedTo(IntToDoubleFunction floorOfToken) {
    double[] floors = new double[tokens.size()];
    Arrays.setAll(floors, floorOfToken);
    double[] raised = logProbs.clone();
    for (int arc = 0; arc < raised.length; arc++) {
      if (steps[arc].token() != Step.NO_TOKEN) {
        raised[arc] = Math.max(raised[arc], floors[steps[arc].token()]);
      }
    }
    return new SearchGraph(tokens, first, to, steps, raised);
  }

  /** For each state, the best total from there to the end. */
  double[] bestToEnd(double[] scores) {
    double[] best = new double[states()];
    for (int state = states() - 2; state >= 0; state--) {
      double most = Double.NEGATIVE_INFINITY;
      for (int arc = first[state]; arc < first[state + 1]; arc++) {
        double total = scores[arc] + best[to[arc]];
        most = total > most ? total : most;
      }
      best[state] = most;
    }
    return best;
  }

  /** The tokens of the path with the highest total, as places in {@link #tokens}. */
  IntArrayList bestPath(double[] scores) {
    double[] best = bestToEnd(scores);
    IntArrayList path = new IntArrayList();
    for (int state = 0; state < states() - 1; ) {
      int arc = first[state];
      while (scores[arc] + best[to[arc]] < best[state]) {
        arc++;
      }
      if (steps[arc].token() != Step.NO_TOKEN) {
        path.add(steps[arc].token());
      }
      state = to[arc];
    }
    return path;
  }

  List<String> bestTokens(LatticeWeights weights) {
    return spell(bestPath(scores(weights)));
  }

  /** The place of the sentence end in {@link #tokens}. */
  int sentenceEnd() {
    return tokens.indexOf(Vocabulary.END);
  }

  /** A path's tokens as a tokenizer gives them, with a sentence end only between two words. */
  List<String> spell(IntArrayList path) {
    List<String> spelled = new ArrayList<>(path.size());
    int end = sentenceEnd();
    for (int i = 0; i < path.size(); i++) {
      if (path.getInt(i) != end) {
        if (!spelled.isEmpty() && path.getInt(i - 1) == end) {
          spelled.add(Vocabulary.END);
        }
        spelled.add(tokens.get(path.getInt(i)));
      }
    }
    return spelled;
  }

  /** The arcs that lie on a path within {@code beam} nats of the model from the best. */
  SearchGraph pruned(LatticeWeights weights, double beam) {
    double[] scores = scores(weights);
    double[] toEnd = bestToEnd(scores);
    // How far the best path through each state falls short, which is exactly 0 on the best path.
    double[] shortfall = new double[states()];
    Arrays.fill(shortfall, 1, states(), Double.POSITIVE_INFINITY);
    double allowed = beam * weights.scale();
    GraphBuilder builder = new GraphBuilder();
    for (int state = 0; state < states(); state++) {
      if (shortfall[state] <= allowed) {
        builder.open(state);
        for (int arc = first[state]; arc < first[state + 1]; arc++) {
          double through = shortfall[state] + (toEnd[state] - (scores[arc] + toEnd[to[arc]]));
          if (through <= allowed) {
            shortfall[to[arc]] = Math.min(shortfall[to[arc]], through);
            builder.arc(to[arc], steps[arc], logProbs[arc]);
          }
        }
      }
    }
    return builder.build(tokens);
  }
}
