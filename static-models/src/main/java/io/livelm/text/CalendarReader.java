package io.livelm.text;

import java.time.Month;
import java.util.Locale;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Says the date, time, decade or year at a cursor. Each method moves it only if it finds one. */
final class CalendarReader {
  private static final Pattern YEAR_FIRST =
      Pattern.compile("([12]\\d{3})([-/.])(\\d\\d?)\\2(\\d\\d?)(?!\\d|\\2\\d)");
  private static final Pattern YEAR_LAST =
      Pattern.compile("(\\d\\d?)([-/.])(\\d\\d?)\\2([12]\\d{3}|(?<=/)\\d\\d)(?!\\d|\\2\\d)");
  private static final Pattern TIME =
      Pattern.compile("([01]?\\d|2[0-4]):([0-5]\\d)(?::([0-5]\\d))?(?!\\d)");
  private static final Pattern DOTTED_TIME =
      Pattern.compile("(?i)(0?\\d|1[0-2])\\.([0-5]\\d)()(?= ?[ap]\\.?m\\b)");
  private static final Pattern HALF_OF_DAY = Pattern.compile("(?i) ?(?:[ap]\\.?m|o'clock)\\b");
  private static final Pattern DECADE = Pattern.compile("(\\d{0,3}0)'?[sS](?![\\p{L}\\d])");
  private static final Pattern YEAR =
      Pattern.compile("(?:1[4-9]|20)\\d\\d(?!\\d|[.,]\\d| ?[\\p{Sc}%‰](?! ?\\d)|°)");
  private static final Pattern DAY =
      Pattern.compile("(?:0?[1-9]|[12]\\d|3[01])(?![\\p{L}\\d°]|[.,:/]\\d| ?[\\p{Sc}%‰])");
  private static final Pattern NEXT_WORD = Pattern.compile(" ?(\\p{L}{1,20})");

  private static final Set<String> ENGLISH_MONTHS =
      Stream.concat(
              Stream.of(Month.values()).map(month -> month.name().toLowerCase(Locale.ROOT)),
              Stream.of(
                  "jan", "feb", "mar", "apr", "jun", "jul", "aug", "sep", "sept", "oct", "nov",
                  "dec"))
          .collect(Collectors.toUnmodifiableSet());

  private final Cursor cursor;
  private final Language language;
  private final NumberWords numbers;

  CalendarReader(Cursor cursor, Language language) {
    this.cursor = cursor;
    this.language = language;
    this.numbers = language.numbers();
  }

  /** Whether a token is the short form of an English month's name. */
  static boolean isShortMonth(String token) {
    return ENGLISH_MONTHS.contains(token) && token.length() == 3 && !token.equals("may");
  }

  @Nullable String date() {
    MatchResult date = cursor.peek(YEAR_FIRST);
    if (date != null) {
      return date(date, date.group(1), number(date, 3), number(date, 4));
    }
    date = cursor.peek(YEAR_LAST);
    if (date == null) {
      return null;
    }
    int first = number(date, 1);
    int second = number(date, 3);
    return first <= 12 && (second > 12 || language.dates().isMonthFirst())
        ? date(date, date.group(4), first, second)
        : date(date, date.group(4), second, first);
  }

  private @Nullable String date(MatchResult written, String year, int month, int day) {
    if (month < 1 || month > 12 || day < 1 || day > Month.of(month).maxLength()) {
      return null;
    }
    cursor.moveTo(written.end());
    int n = Integer.parseInt(year);
    return language.dates().say(year.length() == 2 ? twoDigits(n) : year(n), month, day);
  }

  /** In English, the day beside a month's name is an ordinal. */
  @Nullable String day(String wordBefore) {
    MatchResult day = language.isEnglish() ? cursor.take(DAY) : null;
    if (day == null) {
      return null;
    }
    String next = nextWord();
    boolean beforeMonth = ENGLISH_MONTHS.contains(language.fold(next)) && !next.equals("may");
    if (beforeMonth || (ENGLISH_MONTHS.contains(wordBefore) && !numbers.isScale(next))) {
      return numbers.ordinal(number(day, 0));
    }
    cursor.moveTo(day.start());
    return null;
  }

  @Nullable String time() {
    MatchResult time = cursor.take(TIME);
    time = time == null ? cursor.take(DOTTED_TIME) : time;
    if (time == null) {
      return null;
    }
    int hour = number(time, 1);
    int minute = number(time, 2);
    String said =
        numbers.cardinal(hour) + (language.isChinese() ? "点" : language.is("ja") ? "時" : " ");
    if (time.group(3) != null && !time.group(3).isEmpty()) {
      return said + twoDigits(minute) + " " + twoDigits(number(time, 3));
    } else if (minute > 0) {
      return said + twoDigits(minute);
    } else if (!language.isEnglish() || cursor.peek(HALF_OF_DAY) != null) {
      return said;
    }
    return said + (hour >= 1 && hour <= 12 ? "o'clock" : "hundred");
  }

  @Nullable String decade() {
    MatchResult decade = language.isEnglish() ? cursor.take(DECADE) : null;
    if (decade == null) {
      return null;
    }
    int n = number(decade, 1);
    String said = n > 1000 ? numbers.year(n) : numbers.cardinal(n);
    said = n == 100 || n == 1000 ? said.substring(said.indexOf(' ') + 1) : said;
    return said.endsWith("y") ? said.substring(0, said.length() - 1) + "ies" : said + "s";
  }

  /** Four digits from 1400 to 2099, with no separator or unit, are a year. */
  @Nullable String year() {
    MatchResult year = cursor.take(YEAR);
    if (year == null) {
      return null;
    }
    String next = nextWord();
    boolean count =
        language.isChinese() ? !next.startsWith("年") : numbers.isScale(language.fold(next));
    return count ? numbers.cardinal(number(year, 0)) : year(number(year, 0));
  }

  /** ICU's Japanese years are a way of writing them, not of saying them. */
  private String year(int n) {
    return language.is("ja") ? numbers.cardinal(n) : numbers.year(n);
  }

  private String twoDigits(int n) {
    return (n < 10 && language.isEnglish() ? "oh " : "") + numbers.cardinal(n);
  }

  private String nextWord() {
    MatchResult word = cursor.peek(NEXT_WORD);
    return word == null ? "" : word.group(1);
  }

  private static int number(MatchResult match, int group) {
    return Integer.parseInt(match.group(group));
  }
}
