package io.livelm.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the spoken tokenizer knows of one language. Each part is loaded when it is first needed, so
 * text without digits and hyphens never loads ICU. Two threads may both load a part; either serves.
 */
final class Language {
  private static final Set<String> TRADITIONAL_CHINESE = Set.of("TW", "HK", "MO");
  private static final Set<String> DAY_FIRST_ENGLISH = Set.of("AU", "IE", "NZ", "ZA");

  private final String tag;
  private final boolean dotlessI;
  private volatile @Nullable Abbreviations abbreviations;
  private volatile @Nullable NumberWords numbers;
  private volatile @Nullable UnitNames units;
  private volatile @Nullable DateWords dates;

  Language(String tag) {
    this.tag = tag;
    dotlessI = is("tr") || is("az");
  }

  /** The tags whose rules could serve a locale, the most fitting first. */
  static List<String> tagsFor(Locale locale) {
    String language = locale.getLanguage();
    String region = locale.getCountry();
    if (language.equals("zh")
        && locale.getScript().isEmpty()
        && TRADITIONAL_CHINESE.contains(region)) {
      return List.of("zh-Hant");
    } else if (language.equals("en") && DAY_FIRST_ENGLISH.contains(region)) {
      return List.of("en-GB");
    } else if (language.equals("es") && region.equals("US")) {
      return List.of("es-419");
    }
    return List.of(language + "-" + locale.getScript(), language + "-" + region, language);
  }

  Locale locale() {
    return Locale.forLanguageTag(tag);
  }

  boolean is(String language) {
    return tag.startsWith(language)
        && (tag.length() == language.length() || tag.charAt(language.length()) == '-');
  }

  boolean isEnglish() {
    return is("en");
  }

  boolean isChinese() {
    return is("zh") || is("yue");
  }

  boolean hasNumberRules() {
    return !is("und");
  }

  String fold(String word) {
    return SpokenSplitter.lowerCase(dotlessI ? word.replace('I', 'ı') : word);
  }

  /**
   * The tokens of what ICU has spelled out. Its hyphens part words, and its soft hyphens do not.
   */
  List<String> words(String spelled) {
    String text = fold(VerbalizingSplitter.normalize(spelled));
    List<String> words = new ArrayList<>();
    for (int start = 0, end; start < text.length(); start = end) {
      int first = text.codePointAt(start);
      end = text.offsetByCodePoints(start, 1);
      if (SpokenSplitter.startsWord(first)) {
        while (end < text.length() && inWord(text, end)) {
          end = text.offsetByCodePoints(end, 1);
        }
      } else if (!SpokenSplitter.isHan(first) && !Cursor.isUnitSign(first)) {
        continue;
      }
      words.add(text.substring(start, end));
    }
    return words;
  }

  private static boolean inWord(String text, int i) {
    return text.charAt(i) == '\''
        ? i + 1 < text.length() && SpokenSplitter.startsWord(text.codePointAt(i + 1))
        : SpokenSplitter.inWord(text.codePointAt(i));
  }

  Abbreviations abbreviations() {
    Abbreviations loaded = abbreviations;
    if (loaded == null) {
      loaded = Abbreviations.forLanguage(locale().getLanguage());
      abbreviations = loaded;
    }
    return loaded;
  }

  NumberWords numbers() {
    NumberWords loaded = numbers;
    if (loaded == null) {
      loaded = new NumberWords(this);
      numbers = loaded;
    }
    return loaded;
  }

  UnitNames units() {
    UnitNames loaded = units;
    if (loaded == null) {
      loaded = new UnitNames(this);
      units = loaded;
    }
    return loaded;
  }

  DateWords dates() {
    DateWords loaded = dates;
    if (loaded == null) {
      loaded = new DateWords(this);
      dates = loaded;
    }
    return loaded;
  }
}
