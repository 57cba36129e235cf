package io.livelm.rescoring;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;

/**
 * Makes a {@link SearchGraph} from start to end. The caller names states by small numbers of its
 * own. An arc may lead to a state that is not open yet, and is dropped if that never opens.
 */
final class GraphBuilder {
  /** One more than the state that each name stands for, or 0. */
  private final IntArrayList stateOfName = new IntArrayList();

  private final IntArrayList first = new IntArrayList();
  private final IntArrayList targets = new IntArrayList();
  private final List<Step> steps = new ArrayList<>();
  private final DoubleArrayList logProbs = new DoubleArrayList();

  /** Begins the next state, which the arcs that follow leave. */
  void open(int name) {
    first.add(targets.size());
    merge(name);
  }

  /** Makes a name stand for the state that is open. */
  void merge(int name) {
    while (stateOfName.size() <= name) {
      stateOfName.add(0);
    }
    stateOfName.set(name, first.size());
  }

  void arc(int target, Step step, double logProb) {
    targets.add(target);
    steps.add(step);
    logProbs.add(logProb);
  }

  SearchGraph build(List<String> tokens) {
    first.add(targets.size());
    int[] starts = new int[first.size()];
    int[] to = targets.elements();
    double[] logs = logProbs.elements();
    int kept = 0;
    for (int state = 0; state + 1 < starts.length; state++) {
      for (int arc = first.getInt(state); arc < first.getInt(state + 1); arc++) {
        int target = to[arc] < stateOfName.size() ? stateOfName.getInt(to[arc]) - 1 : -1;
        if (target >= 0) {
          to[kept] = target;
          logs[kept] = logs[arc];
          steps.set(kept++, steps.get(arc));
        }
      }
      starts[state + 1] = kept;
    }
    targets.size(kept);
    logProbs.size(kept);
    return new SearchGraph(
        tokens,
        starts,
        targets.toIntArray(),
        steps.subList(0, kept).toArray(Step[]::new),
        logProbs.toDoubleArray());
  }
}
