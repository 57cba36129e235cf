package io.livelm.reduced;

import static io.livelm.text.Vocabulary.END_ID;

/** Chooses the phrases that are counted in a text. At most one starts at each position. */
final class Occurrences {
  private Occurrences() {}

  /**
   * The paper's FIN = PHR + LOS - SUB, as the length of the phrase at each position or 0 for none.
   *
   * <p>PHR has the longest phrase at each position that occurs {@code minCount} times or more, and
   * SUB has each of those less its first word. That remainder starts at the next position, where
   * PHR has either the same phrase or a longer one. If the same, the two cancel. If longer, the
   * remainder is in LOS, and cancels with that. So FIN is those phrases of PHR that reach further
   * than the one before them, and nothing is ever subtracted from a count.
   */
  static int[] reduced(SuffixArray suffixes, int minCount) {
    int[] lengths = longestRepeats(suffixes, minCount);
    for (int i = lengths.length - 1; i > 0; i--) {
      if (lengths[i] < lengths[i - 1]) {
        lengths[i] = 0;
      }
    }
    return lengths;
  }

  /** The length of the n-gram at each position: {@code order}, or less near a sentence's end. */
  static int[] conventional(SuffixArray suffixes, int order) {
    int[] lengths = new int[suffixes.text.length];
    for (int i = lengths.length - 1; i >= 0; i--) {
      lengths[i] = suffixes.text[i] == END_ID ? 1 : Math.min(order, lengths[i + 1] + 1);
    }
    return lengths;
  }

  /** A phrase occurs m times if m suffixes in a row start with it. */
  private static int[] longestRepeats(SuffixArray suffixes, int minCount) {
    int[] lengths = new int[suffixes.text.length];
    for (int first = 0; first + minCount <= lengths.length; first++) {
      int common = Integer.MAX_VALUE;
      for (int rank = first + 1; rank < first + minCount; rank++) {
        common = Math.min(common, suffixes.shared[rank]);
      }
      for (int rank = first; rank < first + minCount; rank++) {
        int position = suffixes.positions[rank];
        lengths[position] = Math.max(lengths[position], common);
      }
    }
    return lengths;
  }
}
