package io.livelm.text;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Says the number at a cursor with its sign, scale and unit: "-$7.4 billion", "12,5 %", "20°C". */
final class AmountReader {
  private static final Pattern SIGN = Pattern.compile("[-+]");
  private static final Pattern UNIT_BEFORE = Pattern.compile("(\\p{Sc} ?|%)(?=[-+]?\\.?\\d)");
  private static final Pattern UNIT_AFTER =
      Pattern.compile("%| ?(?:[\\p{Sc}%‰](?!\\d)|°(?: ?[CFcf](?!\\p{L}))?)");
  private static final Pattern NEXT_PRICE = Pattern.compile(" \\p{Sc} \\d");
  private static final Pattern UNIT_ALONE = Pattern.compile("[\\p{Sc}%]");
  private static final Pattern RANGE = Pattern.compile("[-–]\\p{Sc}?(?=\\d)");

  /** The end of "$5 to $10 million", whose scale and unit are said once for both amounts. */
  private static final Pattern SCALED_LIMIT =
      Pattern.compile(" (?:to|and) \\p{Sc}[\\d.,]{1,12}+ (?:[mb]|tr)illion\\b");

  private static final Pattern MORE_POINTS = Pattern.compile("\\.(\\d{1,4})(?!\\d)");
  private static final Pattern NEXT_WORD =
      Pattern.compile("[ -]?(\\p{IsHan}|[\\p{L}\\p{M}]{1,30}+(?![\\p{L}\\d]))");

  /** What English writes for a scale after an amount of money. */
  private static final Map<String, Long> SHORT_SCALES =
      Map.of(
          "k",
          1_000L,
          "m",
          1_000_000L,
          "mm",
          1_000_000L,
          "mn",
          1_000_000L,
          "b",
          1_000_000_000L,
          "bn",
          1_000_000_000L,
          "tn",
          1_000_000_000_000L);

  /** The English for one and for several hundredths of a currency. */
  private static final Map<String, List<String>> HUNDREDTHS =
      Map.of(
          "$",
          List.of("cent", "cents"),
          "€",
          List.of("cent", "cents"),
          "£",
          List.of("penny", "pence"));

  /** An amount whose unit takes the plural of "millions of". */
  private static final double MANY = 1000;

  private final Cursor cursor;
  private final Language language;
  private final NumberWords numbers;

  AmountReader(Cursor cursor, Language language) {
    this.cursor = cursor;
    this.language = language;
    this.numbers = language.numbers();
  }

  /** Returns null, and leaves the cursor, if there is neither a number nor a unit's sign. */
  @Nullable String read() {
    int start = cursor.position();
    String sign = take(SIGN);
    String unit = take(UNIT_BEFORE);
    sign = sign.isEmpty() ? take(SIGN) : sign;
    Numeral numeral = Numeral.take(cursor, numbers);
    if (numeral == null) {
      cursor.moveTo(start);
      String alone = take(UNIT_ALONE);
      return alone.isEmpty() ? null : withUnit("", alone, MANY);
    }
    String said = unit.isEmpty() ? withUnitAfter(numeral) : withUnitBefore(numeral, unit);
    return switch (sign) {
      case "-" -> numbers.negative(said);
      case "+" -> language.isEnglish() ? "plus " + said : said;
      default -> said;
    };
  }

  private String withUnitAfter(Numeral numeral) {
    boolean nextOnes = language.isEnglish() && cursor.peek(NEXT_PRICE) != null;
    String unit = nextOnes ? "" : take(UNIT_AFTER).toUpperCase(Locale.ROOT);
    if (!unit.isEmpty()) {
      return amount(numeral, unit);
    }
    StringBuilder said = new StringBuilder(numeral.say(numbers, false));
    // A version or a section, such as 1.2.3.
    for (MatchResult part = cursor.take(MORE_POINTS);
        part != null;
        part = cursor.take(MORE_POINTS)) {
      said.append(language.isEnglish() ? " point " : " ");
      said.append(new Numeral(part.group(1), "", false).say(numbers, false));
    }
    return said.toString();
  }

  /** The unit is said last: "$5-10 million" is "five to ten million dollars". */
  private String withUnitBefore(Numeral first, String unit) {
    String scale = scale();
    Numeral second = cursor.take(RANGE) == null ? null : Numeral.take(cursor, numbers);
    if (second == null && scale.isEmpty()) {
      boolean shared = language.isEnglish() && cursor.peek(SCALED_LIMIT) != null;
      return shared ? first.say(numbers, true) : amount(first, unit);
    }
    String said = first.say(numbers, true) + scale;
    if (second != null) {
      said += (language.isEnglish() ? " to " : " ") + second.say(numbers, true) + scale();
    }
    return withUnit(said, unit, MANY);
  }

  private String scale() {
    StringBuilder said = new StringBuilder();
    for (MatchResult next = cursor.peek(NEXT_WORD); next != null; next = cursor.peek(NEXT_WORD)) {
      String word = language.fold(next.group(1));
      boolean apart = word.length() == 1 && next.start(1) > next.start();
      Long power = language.isEnglish() && !apart ? SHORT_SCALES.get(word) : null;
      if (power != null) {
        word = numbers.cardinal(power).substring(numbers.cardinal(1).length());
      } else if (!numbers.isScale(word)) {
        break;
      }
      said.append(' ').append(word);
      cursor.moveTo(next.end());
    }
    return said.toString();
  }

  private String amount(Numeral numeral, String unit) {
    List<String> hundredths = language.isEnglish() ? HUNDREDTHS.get(unit) : null;
    if (hundredths == null || numeral.fraction().length() != 2) {
      return withUnit(numeral.say(numbers, true), unit, numeral.value());
    }
    Numeral whole = new Numeral(numeral.whole().isEmpty() ? "0" : numeral.whole(), "", true);
    int cents = Integer.parseInt(numeral.fraction());
    if (cents == 0) {
      return amount(whole, unit);
    }
    String before =
        whole.value() == 0
            ? ""
            : whole.say(numbers, true)
                + " "
                + language.units().of(unit, whole.value()).after()
                + " and ";
    return before
        + numbers.cardinal(cents)
        + " "
        + unlessWritten(hundredths.get(cents == 1 ? 0 : 1));
  }

  private String withUnit(String said, String unit, double amount) {
    UnitNames.Name name = language.units().of(unit, amount);
    return name.before()
        + " "
        + said
        + " "
        + (said.isEmpty() ? name.after() : unlessWritten(name.after()));
  }

  /** People write "$5 dollars", and say the unit once. */
  private String unlessWritten(String name) {
    MatchResult next = cursor.peek(NEXT_WORD);
    String written = next == null ? "" : language.fold(next.group(1));
    String said = language.fold(name.strip());
    return said.equals(written) || (language.isEnglish() && said.equals(written + "s")) ? "" : name;
  }

  private String take(Pattern pattern) {
    MatchResult match = cursor.take(pattern);
    return match == null ? "" : match.group().replace(" ", "");
  }
}
