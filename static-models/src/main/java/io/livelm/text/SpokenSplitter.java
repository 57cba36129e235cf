package io.livelm.text;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;

/**
 * Version 1 of the {@code spoken} tokenizer: text as a recognizer would give it.
 *
 * <p>A word is a run of letters, digits and marks. It keeps an apostrophe, hyphen, ampersand or
 * full stop that has such a character on both sides ({@code don't}, {@code r&d}, {@code u.s},
 * {@code 3.5}), and a comma or colon between digits. Each token tokenizes to itself, so text that
 * was already tokenized can be sent again.
 */
sealed class SpokenSplitter permits VerbalizingSplitter {
  private static final List<String> MARKERS =
      List.of(Vocabulary.UNKNOWN, "[unk]", Vocabulary.END, Vocabulary.START);

  final String text;
  final TokenList tokens;
  private final Abbreviations abbreviations;
  String lastWord = "";
  int lastWordEnd = -1;

  /** The text must be one that {@link #unify} gave. */
  SpokenSplitter(String text, TokenList tokens, Abbreviations abbreviations) {
    this.text = text;
    this.tokens = tokens;
    this.abbreviations = abbreviations;
  }

  /** Gives one form to characters that can be written in several. */
  static String unify(String text) {
    // An acute accent typed for an apostrophe would decompose into a space and a mark.
    text = Typography.plain(text.replace('\u00B4', '\'').replace('\u2018', '\''));
    if (!Typography.isAscii(text)) {
      text = Normalizer.normalize(text, Normalizer.Form.NFKC).replace('\u2010', '-');
    }
    return text;
  }

  final void run() {
    int i = 0;
    while (i < text.length()) {
      int c = text.codePointAt(i);
      int next = i + Character.charCount(c);
      if (isHan(c)) {
        tokens.add(text.substring(i, next), i, next);
      } else if (Character.isLetterOrDigit(c)) {
        next = word(i);
      } else if (c == '<' || c == '[') {
        next = marker(i);
      } else if (c != ' ') {
        next = symbol(i);
      }
      i = next;
    }
  }

  /** Reads what is no part of a word, and returns where it ends. */
  int symbol(int i) {
    int c = at(i);
    if (c == '.' ? isFullStop(i) : endsSentence(c)) {
      tokens.endSentence();
    }
    return i + Character.charCount(c);
  }

  int word(int start) {
    int end = start;
    while (end == start || continues(end)) {
      end += Character.charCount(at(end));
    }
    lastWord = fold(text.substring(start, end));
    lastWordEnd = end;
    tokens.add(lastWord, start, end);
    return end;
  }

  /** Whether the character at {@code i} belongs to the word that stands before it. */
  boolean continues(int i) {
    return inWord(at(i)) || joins(i);
  }

  private boolean joins(int i) {
    return switch (at(i)) {
      case '\'', '-', '&', '\u200C', '\u200D' -> startsWord(at(i + 1));
      // "ended.Then" is a missing space; "U.S" and "example.com" are words.
      case '.' -> startsWord(at(i + 1)) && !(isLowerRun(i) && Character.isUpperCase(at(i + 1)));
      case ',', ':' -> Character.isDigit(at(i - 1)) && Character.isDigit(at(i + 1));
      default -> false;
    };
  }

  private boolean isLowerRun(int end) {
    return Character.isLowerCase(at(end - 1)) && Character.isLowerCase(at(end - 2));
  }

  String fold(String word) {
    return lowerCase(word);
  }

  static String lowerCase(String word) {
    if (Typography.isAscii(word)) {
      return word.toLowerCase(Locale.ROOT);
    }
    // Turkish İ would otherwise become i and a combining dot.
    return Typography.compose(word.replace('İ', 'i').toLowerCase(Locale.ROOT));
  }

  private int marker(int i) {
    for (String marker : MARKERS) {
      if (text.regionMatches(true, i, marker, 0, marker.length())) {
        tokens.add(marker.equals("[unk]") ? Vocabulary.UNKNOWN : marker, i, i + marker.length());
        return i + marker.length();
      }
    }
    return i + 1;
  }

  boolean isFullStop(int i) {
    int next = i + 1;
    while (Typography.isBlank(at(next)) && next < text.length()) {
      next++;
    }
    if (at(i - 1) == '.' || at(i + 1) == '.') {
      return Character.isUpperCase(at(next)); // An ellipsis.
    }
    if (i != lastWordEnd) {
      return !Character.isDigit(at(i + 1));
    }
    boolean initial = lastWord.length() == 1 && Character.isUpperCase(at(i - 1));
    boolean dotted = at(i - 2) == '.' && lastWord.length() > 2 && Character.isLetter(at(i - 1));
    if (dotted || abbreviations.titles().contains(lastWord) || (initial && !lastWord.equals("i"))) {
      return false;
    }
    return !abbreviations.shortForms().contains(lastWord) || Character.isUpperCase(at(next));
  }

  private static boolean endsSentence(int c) {
    // After ? and !: the ideographic full stop, the Arabic question mark and the danda.
    return c == '?'
        || c == '!'
        || c == '\u3002'
        || c == '\u061F'
        || c == '\u0964'
        || Typography.isLineBreak(c);
  }

  final int at(int i) {
    return i >= 0 && i < text.length() ? text.codePointAt(i) : ' ';
  }

  static boolean startsWord(int c) {
    return Character.isLetterOrDigit(c) && !isHan(c);
  }

  static boolean inWord(int c) {
    if (startsWord(c)) {
      return true;
    }
    int type = Character.getType(c);
    return type == Character.NON_SPACING_MARK || type == Character.COMBINING_SPACING_MARK;
  }

  static boolean isHan(int c) {
    return c >= 0x2E80 && Character.UnicodeScript.of(c) == Character.UnicodeScript.HAN;
  }
}
