package io.livelm.text;

import com.ibm.icu.text.MeasureFormat;
import com.ibm.icu.text.PluralRules;
import com.ibm.icu.util.Currency;
import com.ibm.icu.util.Measure;
import com.ibm.icu.util.MeasureUnit;
import com.ibm.icu.util.ULocale;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;

/** A language's words for the signs of currencies, percentages and degrees, from ICU. */
final class UnitNames {
  /** What is said before and after the number. */
  record Name(String before, String after) {}

  /**
   * Each sign's currency, and perhaps a second of the same name. ICU has "US dollars" and "Canadian
   * dollars", and people say what the two share.
   */
  private static final Map<String, List<String>> CURRENCIES =
      Map.ofEntries(
          Map.entry("$", List.of("USD", "CAD")),
          Map.entry("€", List.of("EUR")),
          Map.entry("£", List.of("GBP", "EGP")),
          Map.entry("¥", List.of("JPY")),
          Map.entry("₹", List.of("INR", "PKR")),
          Map.entry("₩", List.of("KRW", "KPW")),
          Map.entry("₽", List.of("RUB", "BYN")),
          Map.entry("₱", List.of("PHP", "MXN")),
          Map.entry("₺", List.of("TRY")),
          Map.entry("₪", List.of("ILS")),
          Map.entry("₴", List.of("UAH")),
          Map.entry("₫", List.of("VND")),
          Map.entry("₦", List.of("NGN")),
          Map.entry("฿", List.of("THB")));

  private final Language language;
  private final ULocale locale;
  private final PluralRules plurals;
  private final Map<List<String>, Name> names = new ConcurrentHashMap<>();

  UnitNames(Language language) {
    this.language = language;
    locale = ULocale.forLocale(language.locale());
    plurals = PluralRules.forLocale(locale);
  }

  /** The name that goes with an amount. A sign that has none stands for itself. */
  Name of(String sign, double amount) {
    String plural = plurals.select(amount);
    return names.computeIfAbsent(List.of(sign, plural), key -> lookUp(sign, plural));
  }

  private Name lookUp(String sign, String plural) {
    return switch (sign) {
      case "%" -> percent(plural);
      case "‰" -> measure(MeasureUnit.PERMILLE, plural);
      case "°" -> measure(MeasureUnit.DEGREE, plural);
      case "°C" -> measure(MeasureUnit.CELSIUS, plural);
      case "°F" -> measure(MeasureUnit.FAHRENHEIT, plural);
      default -> new Name("", currency(sign, plural));
    };
  }

  /** In these languages ICU keeps the sign. */
  private Name percent(String plural) {
    return switch (locale.getLanguage()) {
      case "zh", "yue" -> new Name("百分之", "");
      case "ko" -> new Name("", "퍼센트");
      case "vi" -> new Name("", "phần trăm");
      default -> measure(MeasureUnit.PERCENT, plural);
    };
  }

  private Name measure(MeasureUnit unit, String plural) {
    Name name = phrase(unit, plural);
    // A language may have a word for the unit with some numbers and only its sign with others.
    for (String other : new TreeSet<>(plurals.getKeywords())) {
      name = (name.before() + name.after()).contains("%") ? phrase(unit, other) : name;
    }
    return name;
  }

  private Name phrase(MeasureUnit unit, String plural) {
    var samples = plurals.getSamples(plural);
    double sample =
        samples == null || samples.isEmpty()
            ? 1.5
            : samples.stream().filter(n -> n > 0).findFirst().orElse(0.0);
    String phrase =
        MeasureFormat.getInstance(locale, MeasureFormat.FormatWidth.WIDE)
            .format(new Measure(sample, unit));
    String[] sides = VerbalizingSplitter.normalize(phrase).split("\\d(.*\\d)?", -1);
    return sides.length == 2 ? new Name(sides[0], sides[1]) : new Name("", phrase);
  }

  private String currency(String sign, String plural) {
    if (sign.equals("¢") && language.isEnglish()) {
      return plural.equals("one") ? "cent" : "cents";
    }
    List<String> codes =
        sign.equals("¥") && language.isChinese() ? List.of("CNY") : CURRENCIES.get(sign);
    if (codes == null) {
      return sign;
    }
    List<String> words = words(codes.get(0), plural);
    if (language.isEnglish()) {
      return words.get(words.size() - 1);
    }
    List<String> shared = new ArrayList<>(words);
    shared.retainAll(words(codes.get(codes.size() - 1), plural));
    return String.join(" ", shared.isEmpty() || language.isChinese() ? words : shared);
  }

  private List<String> words(String code, String plural) {
    return language.words(
        Currency.getInstance(code).getName(locale, Currency.PLURAL_LONG_NAME, plural, null));
  }
}
