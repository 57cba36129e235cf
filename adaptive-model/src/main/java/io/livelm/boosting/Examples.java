package io.livelm.boosting;

import it.unimi.dsi.fastutil.floats.FloatArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Rows of features, each with its outcome and its weight. */
public final class Examples {
  final List<float[]> rows = new ArrayList<>();
  final BitSet outcomes = new BitSet();
  final FloatArrayList weights = new FloatArrayList();

  /** Keeps {@code row}, which must not change afterwards. */
  public void add(float[] row, boolean outcome, float weight) {
    outcomes.set(rows.size(), outcome);
    rows.add(row);
    weights.add(weight);
  }

  public int size() {
    return rows.size();
  }

  public int positives() {
    return outcomes.cardinality();
  }
}
