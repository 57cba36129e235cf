package io.livelm.repair;

import java.util.List;

/**
 * What differs between two phrases, once the words that both begin or end with are set aside. One
 * such word stays if a side would otherwise be empty.
 *
 * @param before how many words were set aside at the start
 */
record Change(List<Word> from, List<Word> to, int before) {
  static Change between(List<Word> from, List<Word> to) {
    int spare = Math.min(from.size(), to.size()) - 1;
    int before = 0;
    while (before < spare && from.get(before).equals(to.get(before))) {
      before++;
    }
    int after = 0;
    while (before + after < spare
        && from.get(from.size() - 1 - after).equals(to.get(to.size() - 1 - after))) {
      after++;
    }
    return new Change(
        from.subList(before, from.size() - after), to.subList(before, to.size() - after), before);
  }

  /** Whether it only adds or drops words beside one that stays. */
  boolean keepsAWord() {
    return from.get(0).equals(to.get(0)) || from.get(from.size() - 1).equals(to.get(to.size() - 1));
  }
}
