package io.livelm.text;

/** The {@code whitespace} tokenizer. */
final class WhitespaceSplitter {
  private WhitespaceSplitter() {}

  static void split(String text, TokenList tokens) {
    int start = 0;
    for (int i = 0; i <= text.length(); i++) {
      char c = i < text.length() ? text.charAt(i) : ' ';
      if (Typography.isBlank(c)) {
        if (i > start) {
          tokens.add(text.substring(start, i), start, i);
        }
        if (Typography.isLineBreak(c)) {
          tokens.endSentence();
        }
        start = i + 1;
      }
    }
  }
}
