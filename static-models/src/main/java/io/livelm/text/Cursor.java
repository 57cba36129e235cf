package io.livelm.text;

import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A place in a text, which moves past what is read. Patterns can look behind it. */
final class Cursor {
  private static final Pattern NOTHING = Pattern.compile("");

  private final String text;
  private final Matcher matcher;
  private int position;

  Cursor(String text, int position) {
    this.text = text;
    this.matcher = NOTHING.matcher(text).useTransparentBounds(true);
    this.position = position;
  }

  /** Whether this is a percent or currency sign, which is said even where it stands alone. */
  static boolean isUnitSign(int c) {
    return c == '%' || Character.getType(c) == Character.CURRENCY_SYMBOL;
  }

  int position() {
    return position;
  }

  void moveTo(int place) {
    position = place;
  }

  /** What the pattern matches here, without moving. */
  @Nullable MatchResult peek(Pattern pattern) {
    matcher.usePattern(pattern).region(position, text.length());
    return matcher.lookingAt() ? matcher.toMatchResult() : null;
  }

  @Nullable MatchResult take(Pattern pattern) {
    MatchResult match = peek(pattern);
    if (match != null) {
      position = match.end();
    }
    return match;
  }

  /** Moves past {@code ending} if it stands here, in either case, and ends a word. */
  boolean takeEnding(String ending) {
    int end = position + ending.length();
    boolean found =
        text.regionMatches(true, position, ending, 0, ending.length())
            && (end == text.length() || !SpokenSplitter.startsWord(text.codePointAt(end)));
    position = found ? end : position;
    return found;
  }
}
