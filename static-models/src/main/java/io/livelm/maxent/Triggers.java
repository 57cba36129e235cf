package io.livelm.maxent;

import io.livelm.modelfile.ModelInput;
import io.livelm.modelfile.ModelOutput;
import java.util.Arrays;

/**
 * Each ordinary word's triggers (Rosenfeld 1994, section 5.1): the words whose presence among the
 * last {@value #WINDOW} tokens says most about it. A pair has a feature for the word, and shares
 * one for the word's class with the trigger's other pairs in that class.
 */
final class Triggers {
  static final int PER_WORD = 3;
  static final int WINDOW = 300;

  /** For each member, its triggers as members, best first. {@link #none} fills unused places. */
  final int[] ofMember;

  final int none;

  /** The places in {@link #ofMember} at which each member is the trigger. */
  final Grouping pairsOf;

  /** For each member as a trigger, where its classes start in {@link #classes}. */
  final int[] firstClass;

  final int[] classes;

  Triggers(Lexicon lexicon, int[] ofMember) {
    this.ofMember = ofMember;
    none = lexicon.members();
    pairsOf = new Grouping(ofMember, none + 1);
    firstClass = new int[none + 1];
    int[] found = new int[ofMember.length];
    int count = 0;
    for (int trigger = 0; trigger < none; trigger++) {
      // Members are numbered class after class, so a trigger's pairs come in the order of classes.
      for (int i = pairsOf.start(trigger); i < pairsOf.start(trigger + 1); i++) {
        int wordClass = lexicon.classOf[lexicon.wordOf[pairsOf.index(i) / PER_WORD]];
        if (count == firstClass[trigger] || found[count - 1] != wordClass) {
          found[count++] = wordClass;
        }
      }
      firstClass[trigger + 1] = count;
    }
    classes = Arrays.copyOf(found, count);
  }

  long pairs() {
    return Arrays.stream(ofMember).filter(trigger -> trigger != none).count();
  }

  void write(ModelOutput out) {
    out.writeInts(ofMember);
  }

  static Triggers read(ModelInput in, Lexicon lexicon) {
    int[] ofMember = in.readInts();
    in.check(
        ofMember.length == PER_WORD * lexicon.members()
            && Arrays.stream(ofMember)
                .allMatch(member -> member >= 0 && member <= lexicon.members()),
        "bad triggers");
    return new Triggers(lexicon, ofMember);
  }
}
