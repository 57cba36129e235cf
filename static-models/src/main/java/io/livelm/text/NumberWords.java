package io.livelm.text;

import com.ibm.icu.text.DecimalFormatSymbols;
import com.ibm.icu.text.NumberingSystem;
import com.ibm.icu.text.RuleBasedNumberFormat;
import com.ibm.icu.util.ULocale;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A language's words for numbers, from ICU's rule-based number formats. Threads may share it. */
final class NumberWords {
  private static final String CARDINAL = "%spellout-numbering";
  private static final String ORDINAL = "%spellout-ordinal";

  /** Cardinals below this are remembered, as ICU's formats serve one thread at a time. */
  private static final int REMEMBERED = 10_000;

  private final Language language;
  private final ULocale locale;
  private final RuleBasedNumberFormat format;
  private final List<String> ruleSets;
  private final Map<Long, String> cardinals = new ConcurrentHashMap<>();
  private final Set<String> numbers = new HashSet<>();
  private final Set<String> scales = new HashSet<>();
  private @Nullable RuleBasedNumberFormat ordinalDigits;
  private volatile @Nullable Pattern numeral;

  NumberWords(Language language) {
    this.language = language;
    locale = ULocale.forLocale(language.locale());
    format = new RuleBasedNumberFormat(locale, RuleBasedNumberFormat.SPELLOUT);
    ruleSets = List.of(format.getRuleSetNames());
    for (long n = 0; n <= 100; n++) {
      addEnds(cardinal(n));
      addEnds(ordinal(n));
    }
    for (long power = 100; power <= 1_000_000_000_000L; power *= 10) {
      // One, two and five bring out the singular and the plurals.
      for (long n : new long[] {power, 2 * power, 5 * power}) {
        List<String> words = language.words(cardinal(n));
        scales.add(words.get(words.size() - 1));
      }
      addEnds(ordinal(power));
    }
    numbers.addAll(scales);
  }

  /** The words between the ends include those for "and". */
  private void addEnds(String spelled) {
    List<String> words = language.words(spelled);
    numbers.add(words.get(0));
    numbers.add(words.get(words.size() - 1));
  }

  /** Whether a token is a cardinal or an ordinal. */
  boolean isNumber(String token) {
    return numbers.contains(token);
  }

  /** Whether a token is a word such as "million". */
  boolean isScale(String token) {
    return scales.contains(token);
  }

  /** Matches a {@link Numeral} as this language writes it. */
  Pattern numeral() {
    Pattern known = numeral;
    if (known == null) {
      DecimalFormatSymbols symbols =
          DecimalFormatSymbols.forNumberingSystem(locale, NumberingSystem.LATIN);
      known = Numeral.pattern(symbols.getGroupingSeparator(), symbols.getDecimalSeparator());
      numeral = known;
    }
    return known;
  }

  String cardinal(long n) {
    return n < REMEMBERED
        ? cardinals.computeIfAbsent(n, key -> spell(n, CARDINAL))
        : spell(n, CARDINAL);
  }

  /** The form before a noun: "ein Euro", where one counts "eins". */
  String attributive(long n) {
    return ruleSets.contains("%spellout-cardinal-masculine")
        ? spell(n, "%spellout-cardinal-masculine")
        : cardinal(n);
  }

  String year(long n) {
    return spell(n, "%spellout-numbering-year");
  }

  /** The cardinal, if ICU has no ordinals for the language. */
  String ordinal(long n) {
    return spell(n, ORDINAL, ORDINAL + "-masculine");
  }

  /** What can follow the digits of an ordinal, such as "rd" after 23, and the words for each. */
  synchronized Map<String, String> ordinalsByEnding(long n) {
    if (ordinalDigits == null) {
      ordinalDigits = new RuleBasedNumberFormat(locale, RuleBasedNumberFormat.ORDINAL);
    }
    Map<String, String> ordinals = new LinkedHashMap<>();
    List<String> names =
        Stream.of(ordinalDigits.getRuleSetNames())
            .sorted(
                Comparator.comparing((String name) -> !name.endsWith("masculine"))
                    .thenComparing(String::length))
            .toList();
    for (String name : names) {
      String ending =
          VerbalizingSplitter.normalize(ordinalDigits.format(n, name)).replaceFirst(".*\\d", "");
      String words =
          spell(n, name.replace("%digits", "%spellout"), ORDINAL, ORDINAL + "-masculine");
      if (!ending.isEmpty()) {
        ordinals.putIfAbsent(ending, words);
      }
      if (ending.length() > 1 && ending.charAt(0) == '.') {
        ordinals.putIfAbsent(ending.substring(1), words); // 3º for 3.º
      }
    }
    return ordinals;
  }

  String digitByDigit(String digits) {
    StringJoiner said = new StringJoiner(" ");
    digits.chars().filter(Character::isDigit).forEach(digit -> said.add(cardinal(digit - '0')));
    return said.toString();
  }

  /** The word for the decimal point, or null if fractions are said in tenths and hundredths. */
  synchronized @Nullable String point() {
    String one = cardinal(1);
    String said = format.format(1.1, CARDINAL);
    if (!said.startsWith(one) || !said.endsWith(one) || said.length() <= 2 * one.length()) {
      return null;
    }
    // The Japanese rule writes a dot, which is read "ten".
    return said.substring(one.length(), said.length() - one.length()).replace('・', '点');
  }

  synchronized String decimal(double value) {
    return format.format(value, CARDINAL);
  }

  /** The words for a negative number, from those for its size. */
  synchronized String negative(String said) {
    String one = cardinal(1);
    String minusOne = format.format(-1, CARDINAL);
    int at = minusOne.lastIndexOf(one);
    return at < 0
        ? said
        : minusOne.substring(0, at) + " " + said + " " + minusOne.substring(at + one.length());
  }

  /**
   * Spells by the first of the rule sets that the language has and that has words for {@code n}.
   */
  private synchronized String spell(long n, String... wanted) {
    for (String name : Stream.concat(Stream.of(wanted), Stream.of(CARDINAL)).toList()) {
      if (ruleSets.contains(name)) {
        String said = format.format(n, name);
        if (said.codePoints().noneMatch(Character::isDigit)) {
          return said;
        }
      }
    }
    StringJoiner digits = new StringJoiner(" ");
    Long.toString(n).chars().forEach(digit -> digits.add(format.format(digit - '0', CARDINAL)));
    return digits.toString();
  }
}
