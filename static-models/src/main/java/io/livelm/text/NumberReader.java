package io.livelm.text;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Says the written number at a cursor, of whichever kind it is, and moves past it.
 *
 * <p>The words for numbers, units and months are ICU's. It has none for what joins them, such as
 * the "to" of a range, so those are said in English only.
 */
final class NumberReader {
  /** Digits, letters and digits again: a code, which stays a word. */
  private static final Pattern CODE = Pattern.compile("\\d++[\\p{Lu}\\p{Ll}]++\\d");

  private static final Pattern TELEPHONE =
      Pattern.compile(
          "(?:\\d{1,4}(?:-\\d{2,4}){1,3}-\\d{4}|\\d{3}-(?!\\d\\d00)\\d{4})(?!\\d|-\\d)"
              + "|(?<=\\()\\d{3}\\) ?\\d{3}-\\d{4}(?!\\d)|\\d{3}\\.\\d{3}\\.\\d{4}(?!\\.?\\d)");
  private static final Pattern FRACTION =
      Pattern.compile("(?:(\\d{1,3})[ -] ?)?([1-9])[/\u2044]([2-9]|10|16)(?![\\p{L}\\d]|[/.,]\\d)");
  private static final Pattern ORDINAL =
      Pattern.compile("[1-9]\\d{0,8}+(?=[.:-]?\\p{L}|\\. \\p{L})");
  private static final Pattern ENGLISH_ORDINAL =
      Pattern.compile(
          "(?i)([1-9]\\d{0,8}|[1-9]\\d{0,2}(?:,\\d{3}){1,2})(?:st|nd|rd|th)(s?)(?![\\p{L}\\d])");
  private static final Pattern NEXT_WORD = Pattern.compile(" (\\p{L}{1,30})");
  private static final Pattern LEADING_NUMBER =
      Pattern.compile("[-+]?(\\d{1,9}(?:,\\d{3}){0,4}(?:\\.\\d{1,9})?)(:\\d\\d)?");
  private static final Pattern RANGE_OR_RATIO = Pattern.compile("[-–:](?=\\d)");

  /** German nouns have capitals, so there the word before the number must tell. */
  private static final Set<String> GERMAN_ARTICLES =
      Set.of("der", "die", "das", "dem", "den", "des", "am", "im", "vom", "zum", "zur", "beim");

  private final Cursor cursor;
  private final Language language;
  private final NumberWords numbers;
  private final String wordBefore;

  /** {@code wordBefore} is the token just before the cursor, or empty if something parts them. */
  NumberReader(Cursor cursor, Language language, String wordBefore) {
    this.cursor = cursor;
    this.language = language;
    this.numbers = language.numbers();
    this.wordBefore = wordBefore;
  }

  /** Returns null, and leaves the cursor, if no number stands there. */
  @Nullable String read() {
    MatchResult from = cursor.peek(LEADING_NUMBER);
    String said = single();
    MatchResult link =
        said == null || from == null || !language.isEnglish() ? null : cursor.take(RANGE_OR_RATIO);
    if (from == null || link == null) {
      return said;
    }
    MatchResult to = cursor.peek(LEADING_NUMBER);
    String second = to != null && (link.group().equals(":") || isRange(from, to)) ? single() : null;
    if (second == null) {
      cursor.moveTo(link.start());
      return said;
    }
    return said + " to " + second;
  }

  /** 10-15, 2019-20 and 11:00-1:00 are ranges; 80-20 and 50-50 are not. */
  private static boolean isRange(MatchResult from, MatchResult to) {
    return value(from) < value(to)
        || from.group(2) != null
        || (from.group().length() == 4
            && to.group().length() == 2
            && value(from) % 100 + 1 == value(to));
  }

  private static double value(MatchResult number) {
    return Double.parseDouble(number.group(1).replace(",", ""));
  }

  private @Nullable String single() {
    if (cursor.peek(CODE) != null) {
      return null;
    }
    CalendarReader calendar = new CalendarReader(cursor, language);
    List<Supplier<@Nullable String>> kinds =
        List.of(
            calendar::date,
            calendar::time,
            this::telephone,
            this::fraction,
            this::ordinal,
            calendar::decade,
            calendar::year,
            () -> calendar.day(wordBefore));
    for (Supplier<@Nullable String> kind : kinds) {
      String said = kind.get();
      if (said != null) {
        return said;
      }
    }
    return new AmountReader(cursor, language).read();
  }

  private @Nullable String telephone() {
    MatchResult number = cursor.take(TELEPHONE);
    return number == null ? null : numbers.digitByDigit(number.group());
  }

  /** 3/4 is a fraction; 24/7 and 9/11 are two numbers each. */
  private @Nullable String fraction() {
    MatchResult fraction = language.isEnglish() ? cursor.peek(FRACTION) : null;
    if (fraction == null) {
      return null;
    }
    int above = Integer.parseInt(fraction.group(2));
    int below = Integer.parseInt(fraction.group(3));
    if (above >= below) {
      return null;
    }
    cursor.moveTo(fraction.end());
    String parts =
        (below == 2 ? "half" : below == 4 ? "quarter" : numbers.ordinal(below))
            + (above > 1 ? "s" : "");
    if (fraction.group(1) == null) {
      return numbers.cardinal(above) + " " + parts;
    }
    String count = above > 1 ? numbers.cardinal(above) : below == 8 ? "an" : "a";
    return numbers.cardinal(Long.parseLong(fraction.group(1))) + " and " + count + " " + parts;
  }

  private @Nullable String ordinal() {
    if (language.isEnglish()) {
      MatchResult ordinal = cursor.take(ENGLISH_ORDINAL);
      return ordinal == null
          ? null
          : numbers.ordinal(Long.parseLong(ordinal.group(1).replace(",", ""))) + ordinal.group(2);
    }
    MatchResult digits = cursor.take(ORDINAL);
    if (digits == null) {
      return null;
    }
    for (Map.Entry<String, String> form :
        numbers.ordinalsByEnding(Long.parseLong(digits.group())).entrySet()) {
      if (cursor.takeEnding(form.getKey()) && (!form.getKey().equals(".") || sentenceGoesOn())) {
        return form.getValue();
      }
      cursor.moveTo(digits.end());
    }
    cursor.moveTo(digits.start());
    return null;
  }

  /** Where a full stop marks an ordinal, only what follows tells it from a sentence's end. */
  private boolean sentenceGoesOn() {
    MatchResult next = cursor.peek(NEXT_WORD);
    return next != null
        && (Character.isLowerCase(next.group(1).codePointAt(0))
            || language.dates().isMonth(language.fold(next.group(1)))
            || (language.is("de") && GERMAN_ARTICLES.contains(wordBefore)));
  }
}
