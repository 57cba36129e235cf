package io.livelm.maxent;

import io.livelm.component.History;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/** Where in a history each of the {@link Families} was last used. */
final class FamilyHistory {
  /** The members whose family was last used by another word. */
  final Bits related;

  final Bits said;

  private final Lexicon lexicon;
  private final Families families;
  private final History history;
  private final Int2IntOpenHashMap last = new Int2IntOpenHashMap(16, 0.5f);
  private final IntArrayList lastBefore = new IntArrayList();

  FamilyHistory(MaxEntModel model, History history) {
    lexicon = model.lexicon;
    families = model.families;
    this.history = history;
    related = new Bits(lexicon.members());
    said = new Bits(lexicon.members());
    last.defaultReturnValue(-1);
  }

  /** The last position of a word of this member's family, the member included, or -1. */
  int lastUse(int member) {
    return last.get(families.ofMember[member]);
  }

  void learn() {
    flipIfFirstUse();
    int position = history.size() - 1;
    int family = newest();
    int before = family < 0 ? -1 : last.put(family, position);
    lastBefore.add(before);
    if (family >= 0 && (before < 0 || before != history.previousUse(position))) {
      mark(family, position);
    }
  }

  void unlearn() {
    flipIfFirstUse();
    int family = newest();
    int before = lastBefore.popInt();
    if (before >= 0) {
      last.put(family, before);
    } else {
      last.remove(family);
    }
    if (family >= 0) {
      mark(family, before);
    }
  }

  private void flipIfFirstUse() {
    int word = history.ago(1);
    if (history.previousUse(history.size() - 1) < 0 && !lexicon.isRare(word)) {
      said.flip(lexicon.memberOf[word]);
    }
  }

  /** Notes that the family's last use is at {@code position}, which is -1 for none. */
  private void mark(int family, int position) {
    Grouping members = families.members;
    for (int i = members.start(family); i < members.start(family + 1); i++) {
      int member = members.index(i);
      related.set(member, position >= 0 && lexicon.wordOf[member] != history.at(position));
    }
  }

  private int newest() {
    int word = history.ago(1);
    return lexicon.isRare(word)
        ? families.of(history.word(word))
        : families.ofMember[lexicon.memberOf[word]];
  }
}
