package io.livelm.maxent;

import static io.livelm.component.Recurrences.REMEMBERED;
import static io.livelm.component.Scales.octave;
import static io.livelm.maxent.Layout.BUCKETS;
import static io.livelm.maxent.Layout.GRID;
import static io.livelm.maxent.Layout.bucket;

import io.livelm.component.History;
import io.livelm.component.Recurrences;
import io.livelm.component.Recurrences.Context;

/**
 * The conditional caches as features: what followed the present context earlier in the document.
 * For each kind of context, a candidate that did has one weight tied on how often, out of how many
 * times, and how surprising it is otherwise, and another tied on how long ago.
 */
final class Echoes {
  private static final Context[] CONTEXTS = {
    Context.LAST_WORD, Context.LAST_TWO, Context.WORD_BEFORE_LAST
  };

  private static final int COUNTS = 8;
  private static final int PER_CONTEXT = COUNTS * COUNTS * BUCKETS + GRID;
  static final int WEIGHTS = CONTEXTS.length * PER_CONTEXT;

  private final History history;
  private final ClassHistory classes;
  private final Recurrences recurrences;

  /** The candidates being tallied, each with its latest position; and the tally by candidate. */
  private final int[] candidates = new int[REMEMBERED + 1];

  private final int[] latest = new int[REMEMBERED + 1];
  private int[] tally = {};
  private final int[] inClass = new int[REMEMBERED];

  Echoes(History history, ClassHistory classes) {
    this.history = history;
    this.classes = classes;
    recurrences = history.recurrences();
  }

  /** The class that last followed the last word (context 0) or the last two (1), or -1. */
  int latestClass(int context) {
    return recurrences.count(CONTEXTS[context]) == 0
        ? -1
        : classes.classAt(recurrences.positions(CONTEXTS[context])[0]);
  }

  void scoreClasses(Choice choice, int firstWeight) {
    makeRoom(choice);
    for (int context = 0; context < CONTEXTS.length; context++) {
      int[] positions = recurrences.positions(CONTEXTS[context]);
      int total = recurrences.count(CONTEXTS[context]);
      int distinct = 0;
      for (int i = 0; i < total; i++) {
        distinct = count(distinct, classes.classAt(positions[i]), positions[i]);
      }
      score(choice, firstWeight + context * PER_CONTEXT, distinct, total);
    }
  }

  void scoreWords(Choice choice, int wordClass, int firstWeight) {
    makeRoom(choice);
    for (int context = 0; context < CONTEXTS.length; context++) {
      int[] positions = recurrences.positions(CONTEXTS[context]);
      int found = recurrences.count(CONTEXTS[context]);
      int total = 0;
      for (int i = 0; i < found; i++) {
        inClass[total] = positions[i];
        total += ((classes.classAt(positions[i]) ^ wordClass) - 1) >>> 31;
      }
      int distinct = 0;
      for (int i = 0; i < total; i++) {
        distinct = count(distinct, classes.candidateAt(inClass[i]), inClass[i]);
      }
      score(choice, firstWeight + context * PER_CONTEXT, distinct, total);
    }
  }

  private void makeRoom(Choice choice) {
    if (tally.length < choice.size) {
      tally = new int[2 * choice.size];
    }
  }

  /** Tallies a candidate, and returns how many different ones there now are. */
  private int count(int distinct, int candidate, int position) {
    // Written every time and kept only the first, since a branch here would often be mispredicted.
    candidates[distinct] = candidate;
    latest[distinct] = position;
    return distinct + ((tally[candidate]++ - 1) >>> 31);
  }

  private void score(Choice choice, int firstWeight, int distinct, int total) {
    int byCount = firstWeight + GRID + countBucket(total) * COUNTS * BUCKETS;
    for (int i = 0; i < distinct; i++) {
      int candidate = candidates[i];
      int surprise = choice.surprise(candidate);
      int distance = bucket(octave(history.size() - latest[i] - 1));
      choice.add(candidate, byCount + countBucket(tally[candidate]) * BUCKETS + surprise);
      choice.add(
          candidate, firstWeight + distance * BUCKETS + (i == 0 ? BUCKETS / 2 : 0) + surprise / 2);
      tally[candidate] = 0;
    }
  }

  /** 1, 2, 3, 4, up to 8, up to 16, up to 32, and more. */
  private static int countBucket(int count) {
    return Math.min(COUNTS - 1, Math.min(count - 1, octave(count - 1) + 1));
  }
}
