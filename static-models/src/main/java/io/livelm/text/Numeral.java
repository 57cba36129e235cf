package io.livelm.text;

import static java.util.Objects.requireNonNullElse;

import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A number in digits, without sign or unit.
 *
 * @param whole the digits before the decimal point; there are none in ".5"
 * @param fraction those after it
 * @param grouped whether it was written with thousands separators
 */
record Numeral(String whole, String fraction, boolean grouped) {
  private static final int MOST_DIGITS = 15;

  /** With more digits than this and no separators, a number that is not round is a code. */
  private static final int MOST_UNGROUPED = 6;

  /** A full stop that groups nothing is taken for a decimal point in every language. */
  static Pattern pattern(char grouping, char point) {
    String group =
        Character.isSpaceChar(grouping)
            ? " "
            : grouping == '’' ? "'" : Pattern.quote(String.valueOf(grouping));
    String thousands = "[1-9]\\d{0,2}(?:" + group + "\\d{3}(?!\\d)){1,6}";
    String lakhs = "[1-9]\\d?(?:,\\d\\d){1,6},\\d{3}(?!\\d)";
    String grouped = grouping == ',' ? thousands + "|" + lakhs : thousands;
    return Pattern.compile("(?=\\.?\\d)(?:(" + grouped + ")|(\\d*+))(?:[." + point + "](\\d++))?");
  }

  static @Nullable Numeral take(Cursor cursor, NumberWords words) {
    MatchResult match = cursor.take(words.numeral());
    if (match == null) {
      return null;
    }
    String grouped = match.group(1);
    String whole = grouped == null ? match.group(2) : grouped.replaceAll("\\D", "");
    return new Numeral(whole, requireNonNullElse(match.group(3), ""), grouped != null);
  }

  double value() {
    return Double.parseDouble("0" + whole + "." + fraction);
  }

  /** Says it as a count, or before a unit as an amount. */
  String say(NumberWords words, boolean beforeUnit) {
    if (fraction.isEmpty()) {
      return sayWhole(words, beforeUnit);
    }
    String point = words.point();
    if (point == null && whole.length() <= MOST_UNGROUPED && fraction.length() <= MOST_UNGROUPED) {
      return words.decimal(value());
    }
    return String.join(
        " ", sayWhole(words, false), requireNonNullElse(point, ""), words.digitByDigit(fraction));
  }

  private String sayWhole(NumberWords words, boolean beforeUnit) {
    boolean code =
        (whole.length() > 1 && whole.charAt(0) == '0')
            || (whole.length() > MOST_UNGROUPED
                && !grouped
                && !beforeUnit
                && fraction.isEmpty()
                && !whole.endsWith("000"));
    if (code || whole.isEmpty() || whole.length() > MOST_DIGITS) {
      return words.digitByDigit(whole);
    }
    long n = Long.parseLong(whole);
    return beforeUnit ? words.attributive(n) : words.cardinal(n);
  }
}
