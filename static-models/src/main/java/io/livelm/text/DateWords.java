package io.livelm.text;

import com.ibm.icu.text.DateFormatSymbols;
import com.ibm.icu.text.DateTimePatternGenerator;
import com.ibm.icu.util.ULocale;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** How a language writes and says a date of the Gregorian calendar, from ICU. */
final class DateWords {
  /** A field of a date pattern, or quoted text. */
  private static final Pattern FIELD = Pattern.compile("'([^']*)'|([A-Za-z])\\2*");

  private final Language language;
  private final List<String> months;
  private final String pattern;
  private final boolean monthFirst;

  DateWords(Language language) {
    this.language = language;
    ULocale locale = ULocale.forLocale(language.locale()).setKeywordValue("calendar", "gregorian");
    months =
        Stream.of(new DateFormatSymbols(locale).getMonths())
            .map(name -> language.fold(VerbalizingSplitter.normalize(name)))
            .toList();
    DateTimePatternGenerator patterns = DateTimePatternGenerator.getInstance(locale);
    pattern = patterns.getBestPattern("yMMMMd");
    String inDigits = patterns.getBestPattern("yMd");
    monthFirst = inDigits.indexOf('M') < inDigits.indexOf('d');
  }

  /** Whether 04/05/1973 is in April. */
  boolean isMonthFirst() {
    return monthFirst;
  }

  boolean isMonth(String token) {
    return months.contains(token);
  }

  /** Says a date, given the words for its year. */
  String say(String year, int month, int day) {
    NumberWords numbers = language.numbers();
    boolean ordinal = language.isEnglish() || pattern.contains("d.");
    String inWords = numbers.cardinal(month);
    String name =
        pattern.contains("MMM") ? months.get(month - 1).replaceAll("\\d+", inWords) : inWords;
    return FIELD
        .matcher(pattern)
        .replaceAll(
            field ->
                Matcher.quoteReplacement(
                    switch (field.group().charAt(0)) {
                      case '\'' -> field.group(1);
                      case 'y' -> year;
                      case 'M', 'L' -> name;
                      case 'd' -> ordinal ? numbers.ordinal(day) : numbers.cardinal(day);
                      default -> "";
                    }));
  }
}
