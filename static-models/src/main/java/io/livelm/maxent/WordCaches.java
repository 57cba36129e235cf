package io.livelm.maxent;

import static io.livelm.component.Scales.halfOctave;
import static io.livelm.component.Scales.log2;
import static io.livelm.component.Scales.octave;
import static io.livelm.maxent.ClassHistory.SAID;
import static io.livelm.maxent.Layout.BUCKETS;
import static io.livelm.maxent.Layout.GRID;
import static io.livelm.maxent.Layout.bucket;

import io.livelm.component.History;

/**
 * The count-based and distance-based caches for the words of one class (Rosenfeld 1994, section 2),
 * and the class triggers.
 */
final class WordCaches {
  /** A word has one self-trigger weight for a use this recent, and one for an older use. */
  private static final int NEAR = 100;

  private static final float BITS_A_NAT = 1.44f;

  private final Layout layout;
  private final Lexicon lexicon;
  private final float[] logSpread;
  private final History history;
  private final ClassHistory classes;
  private final FamilyHistory families;

  WordCaches(MaxEntModel model, History history, ClassHistory classes, FamilyHistory families) {
    layout = model.layout;
    lexicon = model.lexicon;
    logSpread = model.frequencies.ofMember;
    this.history = history;
    this.classes = classes;
    this.families = families;
  }

  /** Every candidate in a class of repeated rare words has been said. */
  void scoreRare(Choice choice, int wordClass) {
    int[] said = classes.said[wordClass];
    int classCount = bucket(octave(classes.count[wordClass]));
    for (int candidate = 0; candidate < choice.size; candidate++) {
      int position = said[SAID * candidate];
      int count = bucket(halfOctave(said[SAID * candidate + 2]));
      choice.add(candidate, layout.wordCount + GRID + count * BUCKETS + classCount);
      choice.add(candidate, layout.wordDistance + 2 * GRID + distance(position) * BUCKETS + count);
    }
  }

  void scoreOrdinary(Choice choice, int wordClass) {
    int first = lexicon.firstMember[wordClass];
    float logLength = log2(history.size() + 1);
    int[] said = classes.said[wordClass];
    for (int i = 0; i < SAID * classes.saidCount[wordClass]; i += SAID) {
      int position = said[i];
      int candidate = said[i + 1];
      int count = bucket(halfOctave(said[i + 2]));
      float frequency = BITS_A_NAT * logSpread[first + candidate];
      int expected = bucket(Math.max(0, (int) (frequency + logLength) - 8));
      int near = history.size() - position <= NEAR ? 1 : 0;
      choice.add(candidate, layout.wordCount + count * BUCKETS + expected);
      choice.add(
          candidate, layout.wordDistance + distance(position) * BUCKETS + bucket((int) frequency));
      choice.add(candidate, layout.wordSurprise + count * BUCKETS + choice.surprise(candidate));
      choice.add(candidate, layout.selfTrigger + 2 * (first + candidate) + near);
    }
    scoreRelatives(choice, first);
  }

  private void scoreRelatives(Choice choice, int first) {
    int end = first + choice.size;
    Bits related = families.related;
    for (int member = related.next(first, end);
        member < end;
        member = related.next(member + 1, end)) {
      int said = families.said.has(member) ? GRID : 0;
      int distance = bucket(octave(history.size() - families.lastUse(member)));
      int frequency = bucket((int) (BITS_A_NAT / 2 * logSpread[member]));
      choice.add(member - first, layout.family + said + distance * BUCKETS + frequency);
    }
  }

  private int distance(int position) {
    return Math.min(2 * BUCKETS - 1, halfOctave(history.size() - position));
  }
}
