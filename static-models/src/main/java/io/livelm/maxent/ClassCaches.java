package io.livelm.maxent;

import static io.livelm.component.Scales.halfOctave;
import static io.livelm.component.Scales.octave;
import static io.livelm.maxent.ClassHistory.RECENT;
import static io.livelm.maxent.Layout.BUCKETS;
import static io.livelm.maxent.Layout.PER_CLASS;
import static io.livelm.maxent.Layout.bucket;
import static io.livelm.maxent.Lexicon.FIRST_ORDINARY;
import static io.livelm.maxent.Lexicon.FIRST_REPEATED;

import io.livelm.component.History;

/**
 * The count-based and distance-based caches for classes. Each class has weights of its own for the
 * distance to its last use and for its count lately. From one token to the next only a few classes
 * change buckets, and only those are looked at again.
 */
final class ClassCaches {
  private final Layout layout;
  private final float[] weights;
  private final History history;
  private final ClassHistory classes;

  /** For each class, its two weights' sum. */
  private final float[] sums;

  /** The length of the history that the sums are for, or a negative number. */
  private int summedAt = Integer.MIN_VALUE;

  ClassCaches(MaxEntModel model, History history, ClassHistory classes) {
    layout = model.layout;
    weights = model.weights;
    this.history = history;
    this.classes = classes;
    sums = new float[model.lexicon.classes];
  }

  /** The history has shrunk, or a trainer has changed the weights. */
  void forget() {
    summedAt = Integer.MIN_VALUE;
  }

  void score(Choice choice) {
    int size = history.size();
    // At a power of two, such as RECENT, the history's own length changes buckets.
    if (size == summedAt + 1 && Integer.bitCount(size) > 1) {
      updateChanged(size);
    } else {
      for (int c = 0; c < sums.length; c++) {
        update(c);
      }
    }
    summedAt = size;
    choice.addAll(sums);
    for (int c = 0; choice.recording && c < sums.length; c++) {
      choice.record(c, distanceWeight(c));
      choice.record(c, countWeight(c));
    }
  }

  private void updateChanged(int size) {
    for (int distance = 0; distance < size; distance = Math.max(1, 2 * distance)) {
      int position = size - 1 - distance;
      if (classes.last[classes.classAt(position)] == position) {
        updateWithItsFresh(classes.classAt(position));
      }
    }
    if (size > RECENT) {
      updateWithItsFresh(classes.classAt(size - 1 - RECENT));
    }
  }

  private void updateWithItsFresh(int wordClass) {
    update(wordClass);
    if (wordClass < FIRST_ORDINARY) {
      update(wordClass - FIRST_REPEATED);
    }
  }

  private void update(int c) {
    sums[c] = weights[distanceWeight(c)] + weights[countWeight(c)];
  }

  private int distanceWeight(int c) {
    int size = history.size();
    int last = classes.last[c < FIRST_REPEATED ? c + FIRST_REPEATED : c];
    int distance = last < 0 ? BUCKETS + octave(size) / 2 : bucket(octave(size - last - 1));
    return layout.classDistance + c * PER_CLASS + distance;
  }

  private int countWeight(int c) {
    int early = history.size() < RECENT ? BUCKETS : 0;
    return layout.classRecent + early + c * PER_CLASS + bucket(halfOctave(classes.recentCount[c]));
  }
}
