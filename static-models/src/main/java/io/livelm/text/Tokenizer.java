package io.livelm.text;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The ways of cutting text into tokens. A model records the one it was trained with, and a constant
 * never changes what it gives. So there is one for each version, and in version 2 of the spoken
 * tokenizer one for each language: {@link #spoken} finds it.
 */
public enum Tokenizer {
  /** Lower-case words without punctuation, sentence ends found, Han text split by character. */
  SPOKEN,
  /** The same in capitals, for an ARPA file whose words are in capitals. */
  SPOKEN_UPPER,
  /** What stands between blanks, its case and punctuation kept. */
  WHITESPACE,
  /** As {@link #SPOKEN}, with numbers, money, dates and times as they are said in English. */
  SPOKEN_2_EN,
  /** The same in capitals. */
  SPOKEN_2_EN_UPPER,
  /** For a language without number rules: digits stay digits, with their sign and unit. */
  SPOKEN_2_UND,
  // The other languages that ICU has number rules for, by their BCP 47 tags.
  SPOKEN_2_AF,
  SPOKEN_2_AK,
  SPOKEN_2_AM,
  SPOKEN_2_AR,
  SPOKEN_2_AZ,
  SPOKEN_2_BE,
  SPOKEN_2_BG,
  SPOKEN_2_BS,
  SPOKEN_2_CA,
  SPOKEN_2_CCP,
  SPOKEN_2_CHR,
  SPOKEN_2_CS,
  SPOKEN_2_CY,
  SPOKEN_2_DA,
  SPOKEN_2_DE,
  SPOKEN_2_DE_CH,
  SPOKEN_2_EE,
  SPOKEN_2_EL,
  SPOKEN_2_EN_GB,
  SPOKEN_2_EN_IN,
  SPOKEN_2_EO,
  SPOKEN_2_ES,
  SPOKEN_2_ES_419,
  SPOKEN_2_ES_MX,
  SPOKEN_2_ET,
  SPOKEN_2_FA,
  SPOKEN_2_FF,
  SPOKEN_2_FI,
  SPOKEN_2_FIL,
  SPOKEN_2_FO,
  SPOKEN_2_FR,
  SPOKEN_2_FR_BE,
  SPOKEN_2_FR_CH,
  SPOKEN_2_GA,
  SPOKEN_2_GU,
  SPOKEN_2_HE,
  SPOKEN_2_HI,
  SPOKEN_2_HR,
  SPOKEN_2_HU,
  SPOKEN_2_HY,
  SPOKEN_2_ID,
  SPOKEN_2_IS,
  SPOKEN_2_IT,
  SPOKEN_2_JA,
  SPOKEN_2_KA,
  SPOKEN_2_KK,
  SPOKEN_2_KL,
  SPOKEN_2_KM,
  SPOKEN_2_KO,
  SPOKEN_2_KY,
  SPOKEN_2_LB,
  SPOKEN_2_LO,
  SPOKEN_2_LRC,
  SPOKEN_2_LT,
  SPOKEN_2_LV,
  SPOKEN_2_MK,
  SPOKEN_2_MS,
  SPOKEN_2_MT,
  SPOKEN_2_MY,
  SPOKEN_2_NB,
  SPOKEN_2_NE,
  SPOKEN_2_NL,
  SPOKEN_2_NN,
  SPOKEN_2_NO,
  SPOKEN_2_PL,
  SPOKEN_2_PT,
  SPOKEN_2_PT_PT,
  SPOKEN_2_QU,
  SPOKEN_2_RO,
  SPOKEN_2_RU,
  SPOKEN_2_SE,
  SPOKEN_2_SK,
  SPOKEN_2_SL,
  SPOKEN_2_SQ,
  SPOKEN_2_SR,
  SPOKEN_2_SR_LATN,
  SPOKEN_2_SU,
  SPOKEN_2_SV,
  SPOKEN_2_SW,
  SPOKEN_2_TA,
  SPOKEN_2_TH,
  SPOKEN_2_TR,
  SPOKEN_2_UK,
  SPOKEN_2_VEC,
  SPOKEN_2_VI,
  SPOKEN_2_YUE,
  SPOKEN_2_ZH,
  SPOKEN_2_ZH_HANT;

  private static final String VERSION_2 = "spoken-2-";

  private final String label = name().toLowerCase(Locale.ROOT).replace('_', '-');
  private final boolean capitals = name().endsWith("_UPPER");

  @SuppressWarnings({"Immutable", "ImmutableEnumChecker"}) // It only caches what it has loaded.
  private final @Nullable Language language =
      label.startsWith(VERSION_2)
          ? new Language(label.substring(VERSION_2.length()).replace("-upper", ""))
          : null;

  /**
   * The newest spoken tokenizer for a language, or {@link #SPOKEN_2_UND} if it has no rules. A
   * region or script counts where its numbers or dates are read differently.
   */
  public static Tokenizer spoken(Locale language) {
    for (String tag : Language.tagsFor(language)) {
      for (Tokenizer each : values()) {
        if (each.label.equalsIgnoreCase(VERSION_2 + tag)) {
          return each;
        }
      }
    }
    return SPOKEN_2_UND;
  }

  /** The language whose rules this tokenizer follows. Those before version 2 have none. */
  public Optional<Locale> language() {
    return Optional.ofNullable(language).map(Language::locale);
  }

  /**
   * Cuts {@code text} into tokens. {@link Vocabulary#END} stands between two sentences, and so is
   * never first, last or doubled: whether the text's last sentence has ended is the caller's to
   * say. A line break always ends a sentence.
   */
  public List<String> tokenize(String text) {
    return split(normalize(text), false).words();
  }

  /** The tokens that {@link #tokenize} gives, each with its place in {@code text}. */
  public List<Token> tokens(String text) {
    String normalized = normalize(text);
    return split(normalized, true).tokens(SourceMap.of(text, normalized, this::normalize));
  }

  private String normalize(String text) {
    if (language != null) {
      return VerbalizingSplitter.normalize(text);
    }
    return this == WHITESPACE ? Typography.plain(text) : SpokenSplitter.unify(text);
  }

  private TokenList split(String normalized, boolean withSpans) {
    TokenList tokens = new TokenList(withSpans);
    if (language != null) {
      new VerbalizingSplitter(normalized, tokens, language).run();
    } else if (this == WHITESPACE) {
      WhitespaceSplitter.split(normalized, tokens);
    } else {
      new SpokenSplitter(normalized, tokens, Abbreviations.ENGLISH).run();
    }
    if (capitals) {
      tokens.words().replaceAll(word -> word.startsWith("<") ? word : fold(word));
    }
    return tokens;
  }

  /** The beginning of a word, written as this tokenizer's tokens are. */
  public String fold(String prefix) {
    String plain = Typography.plain(prefix);
    if (this == WHITESPACE) {
      return plain;
    }
    String lower = language == null ? SpokenSplitter.lowerCase(plain) : language.fold(plain);
    return capitals ? Typography.compose(lower.toUpperCase(Locale.ROOT)) : lower;
  }

  /** The name in model files, such as {@code spoken-2-en}. */
  @Override
  public String toString() {
    return label;
  }
}
