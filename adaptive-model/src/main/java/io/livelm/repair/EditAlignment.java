package io.livelm.repair;

import java.util.Arrays;
import java.util.List;

/** Lines up two wordings of one utterance, by the fewest edits, like-sounding words together. */
final class EditAlignment {
  /** Far more than a sentence needs. Beyond it, only a shared start and end are lined up. */
  private static final long MAX_CELLS = 250_000;

  /** For each word of the first, the word of the second that stands in its place, or -1. */
  final int[] partner;

  private final List<Word> first;
  private final List<Word> second;

  EditAlignment(List<Word> first, List<Word> second) {
    this.first = first;
    this.second = second;
    partner = new int[first.size()];
    Arrays.fill(partner, -1);
    int start = 0;
    int firstEnd = first.size();
    int secondEnd = second.size();
    while (start < Math.min(firstEnd, secondEnd) && first.get(start).equals(second.get(start))) {
      partner[start] = start;
      start++;
    }
    while (start < Math.min(firstEnd, secondEnd)
        && first.get(firstEnd - 1).equals(second.get(secondEnd - 1))) {
      partner[--firstEnd] = --secondEnd;
    }
    if ((long) (firstEnd - start) * (secondEnd - start) <= MAX_CELLS) {
      align(start, firstEnd - start, secondEnd - start);
    }
  }

  private void align(int start, int rows, int columns) {
    int[][] cost = new int[rows + 1][columns + 1];
    for (int i = 0; i <= rows; i++) {
      for (int j = 0; j <= columns; j++) {
        cost[i][j] =
            i == 0 || j == 0
                ? 8 * (i + j)
                : Math.min(
                    cost[i - 1][j - 1] + change(start + i - 1, start + j - 1),
                    8 + Math.min(cost[i - 1][j], cost[i][j - 1]));
      }
    }
    int i = rows;
    int j = columns;
    while (i > 0 && j > 0) {
      if (cost[i][j] == cost[i - 1][j - 1] + change(start + i - 1, start + j - 1)) {
        partner[start + --i] = start + --j;
      } else if (cost[i][j] == cost[i - 1][j] + 8) {
        i--;
      } else {
        j--;
      }
    }
  }

  private int change(int i, int j) {
    Word a = first.get(i);
    Word b = second.get(j);
    if (a.equals(b)) {
      return 0;
    }
    boolean sounded = a.phones.length > 0 && b.phones.length > 0;
    return 10
        - (sounded && a.phones[0] == b.phones[0] ? 2 : 0)
        - (sounded && a.phones[a.phones.length - 1] == b.phones[b.phones.length - 1] ? 1 : 0);
  }

  /** Whether a word of the first is in the second as well. */
  boolean isKept(int i) {
    return partner[i] >= 0 && first.get(i).equals(second.get(partner[i]));
  }

  /** Whether these words of the first are in the second too, with nothing between them. */
  boolean isKept(int from, int to) {
    for (int i = from; i < to; i++) {
      if (!isKept(i) || partner[i] != partner[from] + i - from) {
        return false;
      }
    }
    return true;
  }
}
