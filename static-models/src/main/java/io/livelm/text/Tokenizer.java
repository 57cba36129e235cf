package io.livelm.text;

import java.util.List;
import java.util.Locale;

/** The ways of cutting text into tokens. A model records the one it was trained with. */
public enum Tokenizer {
  /** Lower-case words without punctuation, sentence ends found, Han text split by character. */
  SPOKEN,
  /** The same in capitals, for an ARPA file whose words are in capitals. */
  SPOKEN_UPPER,
  /** What stands between blanks, its case and punctuation kept. */
  WHITESPACE;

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
    return this == WHITESPACE ? Typography.plain(text) : SpokenSplitter.normalize(text);
  }

  private TokenList split(String normalized, boolean withSpans) {
    TokenList tokens = new TokenList(withSpans);
    if (this == WHITESPACE) {
      WhitespaceSplitter.split(normalized, tokens);
    } else {
      SpokenSplitter.split(normalized, tokens);
    }
    if (this == SPOKEN_UPPER) {
      tokens.words().replaceAll(word -> word.startsWith("<") ? word : fold(word));
    }
    return tokens;
  }

  /** The beginning of a word, written as this tokenizer's tokens are. */
  public String fold(String prefix) {
    return switch (this) {
      case SPOKEN -> SpokenSplitter.fold(Typography.plain(prefix));
      case SPOKEN_UPPER -> Typography.compose(SPOKEN.fold(prefix).toUpperCase(Locale.ROOT));
      case WHITESPACE -> Typography.plain(prefix);
    };
  }

  /** The name used on the command line and in model files. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
