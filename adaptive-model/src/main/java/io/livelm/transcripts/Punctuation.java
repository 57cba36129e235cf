package io.livelm.transcripts;

import io.livelm.text.Tokenizer;
import io.livelm.text.Vocabulary;
import java.util.List;

/** What marks and scripts say about where words and sentences end. */
final class Punctuation {
  private static final String CONTINUING = ",;:\u3001\uFF0C\u060C";

  private Punctuation() {}

  /** For text that may be cut anywhere. The tokenizer knows a full stop from an abbreviation. */
  static boolean endsSentence(String text) {
    String all = text.strip();
    if (all.isEmpty()
        || Character.isLetterOrDigit(all.charAt(all.length() - 1))
        || all.endsWith("...")
        || all.endsWith("\u2026")) {
      return false;
    }
    String last = "so " + all.substring(all.lastIndexOf(' ', all.length() - 24) + 1);
    List<String> tokens = Tokenizer.SPOKEN.tokenize(last + " Then");
    return tokens.size() > 1 && tokens.get(tokens.size() - 2).equals(Vocabulary.END);
  }

  /** For text that was cut at a pause, which ends a sentence unless a mark says otherwise. */
  static boolean goesOn(String text) {
    String last = text.strip();
    return !last.isEmpty() && CONTINUING.indexOf(last.charAt(last.length() - 1)) >= 0;
  }

  static long letters(String text) {
    return text.codePoints().filter(Character::isLetterOrDigit).count();
  }

  /** Spaces of any width, and control characters. */
  static boolean isBlank(int c) {
    return Character.isISOControl(c) || Character.isSpaceChar(c);
  }

  static boolean isBlank(String line) {
    return line.chars().allMatch(Punctuation::isBlank);
  }

  /** Whether this is Chinese or Japanese, which have no spaces between words. */
  static boolean isUnspaced(int c) {
    return (c >= 0x3001 && c <= 0x30FF) || Character.isIdeographic(c);
  }
}
