package io.livelm.transcripts;

import java.util.ArrayList;
import java.util.List;

/** Cuts a line that is too long for one event, at places where no tokenizer can tell. */
final class LongLines {
  /** Even at a token a character, a piece of this length can be answered. */
  static final int MAX_CHARS = 4000;

  private static final int NEAR_CHARS = 12;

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

  /**
   * Prefers a space between two words, since a cut beside punctuation could hide a full stop, and
   * one away from numbers, since "$5 million" is spelled out as a whole.
   */
  private static int lastCut(String line, int start) {
    int second = start;
    for (int i = start + MAX_CHARS - 1; i > start; i--) {
      char before = line.charAt(i - 1);
      boolean space = line.charAt(i) == ' ' && endsWord(before) && startsWord(line.charAt(i + 1));
      if (space && !isNearDigit(line, i)) {
        return i;
      }
      if (second == start && (space || (isHan(before) && isHan(line.charAt(i))))) {
        second = i;
      }
    }
    return second;
  }

  private static boolean isNearDigit(String line, int at) {
    String near = line.substring(Math.max(0, at - NEAR_CHARS), Math.min(line.length(), at + 2));
    return near.chars().anyMatch(Character::isDigit);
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
