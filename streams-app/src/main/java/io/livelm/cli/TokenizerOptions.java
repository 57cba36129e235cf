package io.livelm.cli;

import io.livelm.text.InputException;
import io.livelm.text.Tokenizer;
import java.util.IllformedLocaleException;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/**
 * The flags that choose a tokenizer. Plain "spoken" names no version, so each command picks one.
 */
final class TokenizerOptions {
  private static final String SPOKEN = "spoken";

  @Option(
      names = "--tokenizer",
      paramLabel = "NAME",
      converter = Name.class,
      description =
          "spoken; spoken-1, which leaves numbers in digits; or whitespace, for text that is already"
              + " tokenized. Default: a model's own, what suits an ARPA file's words, or else spoken.")
  private @Nullable String name;

  @Option(
      names = "--language",
      paramLabel = "TAG",
      converter = Tag.class,
      description =
          "The language whose numbers, letter case and abbreviations the spoken tokenizer follows,"
              + " such as en, de or pt-PT; und keeps digits. Default: a model's own, or else en.")
  private @Nullable Locale language;

  /** Whether the spoken tokenizer is asked for, with neither a version nor a language. */
  boolean isAnySpoken() {
    return SPOKEN.equals(name) && language == null;
  }

  /** The tokenizer that the flags name exactly, if they do. */
  @Nullable Tokenizer exact(Consumer<String> warnings) {
    if (language == null) {
      return name == null || isAnySpoken() ? null : named(name);
    }
    if (name != null && !List.of(SPOKEN, "spoken-2").contains(name)) {
      throw new InputException("--language is for the spoken tokenizer, and not for " + name);
    }
    Tokenizer tokenizer = Tokenizer.spoken(language);
    if (tokenizer == Tokenizer.SPOKEN_2_UND && !language.toLanguageTag().equals("und")) {
      warnings.accept(
          "there are no number rules for " + language.toLanguageTag() + ", so digits stay digits");
    }
    return tokenizer;
  }

  private static Tokenizer named(String name) {
    for (Tokenizer each : Tokenizer.values()) {
      if (each.toString().equals(name)) {
        return each;
      }
    }
    return switch (name) {
      case "spoken-1" -> Tokenizer.SPOKEN;
      case "spoken-2" -> Tokenizer.SPOKEN_2_EN;
      default ->
          throw new TypeConversionException(
              "'"
                  + name
                  + "' is not one of [spoken, spoken-1, spoken-2, spoken-upper, whitespace]");
    };
  }

  static final class Name implements ITypeConverter<String> {
    @Override
    public String convert(String text) {
      String name = text.toLowerCase(Locale.ROOT);
      named(name); // Refuses a wrong name while the flags are parsed.
      return name;
    }
  }

  static final class Tag implements ITypeConverter<Locale> {
    @Override
    public Locale convert(String text) {
      String refusal = "'" + text + "' is not a language tag such as en, de or pt-PT";
      if (!text.matches("[A-Za-z]{2,3}([-_].+)?")) {
        throw new TypeConversionException(refusal);
      }
      try {
        return new Locale.Builder().setLanguageTag(text.replace('_', '-')).build();
      } catch (IllformedLocaleException e) {
        throw new TypeConversionException(refusal);
      }
    }
  }
}
