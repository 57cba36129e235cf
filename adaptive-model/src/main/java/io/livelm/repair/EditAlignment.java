package io.livelm.repair;

import java.util.Arrays;
import java.util.List;

/** Lines up two wordings of one utterance, by the fewest edits, like-sounding words together. */
final class EditAlignment {
  /** Far more words than a sentence has. Longer texts are lined up this many at a time. */
  private static final int WINDOW = 400;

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
    int row = start;
    int column = start;
    while (row < firstEnd && column < secondEnd) {
      int rows = Math.min(WINDOW, firstEnd - row);
      int columns = Math.min(WINDOW, secondEnd - column);
      align(row, rows, column, columns);
      if (row + rows == firstEnd && column + columns == secondEnd) {
        break;
      }
      // A window's ends are forced to meet, so only its first half is trusted.
      int middle = row + (rows + 1) / 2;
      Arrays.fill(partner, middle, row + rows, -1);
      int next = column + 1;
      for (; row < middle; row++) {
        next = Math.max(next, partner[row] + 1);
      }
      column = next;
    }
  }

  private void align(int row, int rows, int column, int columns) {
    int[][] cost = new int[rows + 1][columns + 1];
    for (int i = 0; i <= rows; i++) {
      for (int j = 0; j <= columns; j++) {
        cost[i][j] =
            i == 0 || j == 0
                ? 8 * (i + j)
                : Math.min(
                    cost[i - 1][j - 1] + change(row + i - 1, column + j - 1),
                    8 + Math.min(cost[i - 1][j], cost[i][j - 1]));
      }
    }
    int i = rows;
    int j = columns;
    while (i > 0 && j > 0) {
      if (cost[i][j] == cost[i - 1][j - 1] + change(row + i - 1, column + j - 1)) {
        partner[row + --i] = column + --j;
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
