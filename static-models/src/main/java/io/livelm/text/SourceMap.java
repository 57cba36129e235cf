package io.livelm.text;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;

/**
 * Leads from places in a normalized text back to the text as it was given.
 *
 * <p>Unicode normalization does not say what came from where. So the given text is cut into the
 * shortest pieces that, each normalized alone, spell out the normalized text. Most are one
 * character; a letter and the accents that it is composed with make one piece.
 */
final class SourceMap {
  private static final SourceMap UNCHANGED = new SourceMap(0);

  /** A piece longer than this grows by doubling, so that endless accents take little time. */
  private static final int SHORT_PIECE = 16;

  private final int[] starts;
  private final int[] ends;

  private SourceMap(int length) {
    starts = new int[length];
    ends = new int[length];
  }

  static SourceMap of(String given, String normalized, UnaryOperator<String> normalizer) {
    if (given.equals(normalized)) {
      return UNCHANGED;
    }
    SourceMap map = new SourceMap(normalized.length());
    Matcher colour = Typography.COLOUR_CODE.matcher(given);
    int done = 0;
    for (int start = 0, end; start < given.length(); start = end) {
      if (given.charAt(start) == '\033' && colour.region(start, given.length()).lookingAt()) {
        end = colour.end();
        continue;
      }
      end = start;
      String piece;
      do {
        end = grow(given, start, end);
        piece = normalizer.apply(given.substring(start, end));
      } while (end < given.length() && !normalized.startsWith(piece, done));
      int next = Math.min(normalized.length(), done + piece.length());
      Arrays.fill(map.starts, done, next, start);
      Arrays.fill(map.ends, done, next, end);
      done = next;
    }
    return map;
  }

  private static int grow(String text, int start, int end) {
    int last = end - start < SHORT_PIECE ? end : Math.min(text.length() - 1, end + (end - start));
    return last + Character.charCount(text.codePointAt(last));
  }

  /** Where the source of the characters from {@code normalizedStart} on begins. */
  int start(int normalizedStart) {
    return starts.length == 0 ? normalizedStart : starts[normalizedStart];
  }

  /** Where the source of the characters before {@code normalizedEnd} ends. */
  int end(int normalizedEnd) {
    return ends.length == 0 ? normalizedEnd : ends[normalizedEnd - 1];
  }
}
