package io.livelm.maxent;

/** The indexes of an array, grouped by the value that each holds. */
final class Grouping {
  private final int[] starts;
  private final int[] indexes;

  /** Every one of {@code values} is below {@code groups}. */
  Grouping(int[] values, int groups) {
    starts = new int[groups + 1];
    for (int value : values) {
      starts[value]++;
    }
    for (int group = 1; group <= groups; group++) {
      starts[group] += starts[group - 1];
    }
    indexes = new int[values.length];
    for (int i = values.length - 1; i >= 0; i--) {
      indexes[--starts[values[i]]] = i;
    }
  }

  /** A group's places run from its start up to the next group's. */
  int start(int group) {
    return starts[group];
  }

  int index(int place) {
    return indexes[place];
  }
}
