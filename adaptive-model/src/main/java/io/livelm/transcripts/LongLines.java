package io.livelm.transcripts;

import java.util.ArrayList;
import java.util.List;

/** Cuts a line that is too long for one event, at places where no tokenizer can tell. */
final class LongLines {
  /** Even at a token a character, a piece of this length can be answered. */
  static final int MAX_CHARS = 4000;

  private LongLines() {}

  static List<String> cut(String line) {
    List<String> pieces = new ArrayList<>();
    int start = 0;
    while (line.length() - start > MAX_CHARS) {
      int end = lastCut(line, start);
      if (end == start) {
        break;
      }
      pieces.add(line.substring(start, end));
      start = end;
    }
    pieces.add(line.substring(start));
    return pieces;
  }

  /** Prefers a space between two words, since a cut beside punctuation could hide a full stop. */
  private static int lastCut(String line, int start) {
    int betweenHan = start;
    for (int i = start + MAX_CHARS - 1; i > start; i--) {
      char before = line.charAt(i - 1);
      if (line.charAt(i) == ' ' && endsWord(before) && startsWord(line.charAt(i + 1))) {
        return i;
      }
      if (betweenHan == start && isHan(before) && isHan(line.charAt(i))) {
        betweenHan = i;
      }
    }
    return betweenHan;
  }

  private static boolean startsWord(char c) {
    return Character.isLetterOrDigit(c);
  }

  private static boolean endsWord(char c) {
    return startsWord(c) || c == ',';
  }

  private static boolean isHan(char c) {
    return Character.UnicodeScript.of(c) == Character.UnicodeScript.HAN;
  }
}
