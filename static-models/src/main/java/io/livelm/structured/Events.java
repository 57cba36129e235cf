package io.livelm.structured;

import it.unimi.dsi.fastutil.floats.FloatArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;

/**
 * Weighted outcomes in their contexts. Consecutive events may form a group: one outcome, and the
 * contexts that rival parses give it.
 */
final class Events {
  private static final int FIELDS = Conditional.LONGEST + 1;

  private final IntArrayList fields = new IntArrayList();
  private final FloatArrayList weights = new FloatArrayList();
  private final BitSet groupEnds = new BitSet();

  void add(int[] context, int outcome, double weight) {
    fields.addElements(fields.size(), context);
    fields.add(outcome);
    weights.add((float) weight);
  }

  void endGroup() {
    groupEnds.set(size() - 1);
  }

  /** Adds an event that is a group by itself. */
  void addAlone(int[] context, int outcome, double weight) {
    add(context, outcome, weight);
    endGroup();
  }

  void addAll(Events other) {
    other.groupEnds.stream().forEach(end -> groupEnds.set(size() + end));
    fields.addAll(other.fields);
    weights.addAll(other.weights);
  }

  int size() {
    return weights.size();
  }

  /** The event after the last of the group that starts at {@code first}. */
  int groupEnd(int first) {
    return groupEnds.nextSetBit(first) + 1;
  }

  /** Copies an event's context into {@code context}, and returns that. */
  int[] context(int event, int[] context) {
    fields.getElements(FIELDS * event, context, 0, Conditional.LONGEST);
    return context;
  }

  int outcome(int event) {
    return fields.getInt(FIELDS * event + Conditional.LONGEST);
  }

  float weight(int event) {
    return weights.getFloat(event);
  }
}
