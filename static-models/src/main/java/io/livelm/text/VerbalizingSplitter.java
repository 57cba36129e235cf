package io.livelm.text;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Version 2 of the {@code spoken} tokenizer, which gives numbers the words that they are said in.
 *
 * <p>A word that begins with a letter keeps its digits ({@code q2}, {@code co2}). A hyphen beside a
 * number parts words, whether the number is in digits or not, so that {@code 23-year} and {@code
 * twenty-three-year} are the same. No word that was written out is ever dropped.
 */
final class VerbalizingSplitter extends SpokenSplitter {
  /** Where a language has no rules: what stands before and after the digits of one token. */
  private static final Pattern BEFORE_DIGITS = Pattern.compile("[-+]?[\\p{Sc}%]?\\.?(?=\\d)");

  private static final Pattern AFTER_DIGITS =
      Pattern.compile("[\\p{Sc}%‰](?!\\d)|°[CFcf]?(?!\\p{L})");

  private final Language language;

  /** Where the word in hand begins, or its part after the last hyphen. */
  private int partStart;

  /** The text must be one that {@link #normalize} gave. */
  VerbalizingSplitter(String text, TokenList tokens, Language language) {
    super(text, tokens, language.abbreviations());
    this.language = language;
  }

  static String normalize(String text) {
    if (Typography.isAscii(text)) {
      return unify(text);
    }
    StringBuilder plain = new StringBuilder(text.length());
    text.codePoints().forEach(c -> appendPlain(c, plain));
    // Compatibility decomposition takes the Thai and Lao vowel am apart.
    return unify(plain.toString())
        .replace("\u0E4D\u0E32", "\u0E33")
        .replace("\u0ECD\u0EB2", "\u0EB3");
  }

  private static void appendPlain(int c, StringBuilder plain) {
    if (Character.isDigit(c)) {
      plain.append(Character.digit(c, 10));
    } else if (Character.getType(c) == Character.OTHER_NUMBER && (c < '₀' || c > '₉')) {
      plain.append(' ').appendCodePoint(c); // Or else 1½ would become 11/2, and 10² become 102.
    } else {
      // The minus sign, and the Arabic percent sign, decimal point and thousands separator.
      int known = "\u2212\u066A\u066B\u066C".indexOf(c);
      plain.appendCodePoint(known < 0 ? c : "-%.,".charAt(known));
    }
  }

  @Override
  String fold(String word) {
    return language.fold(word);
  }

  @Override
  int word(int start) {
    int end = Character.isDigit(at(start)) ? number(start) : start;
    partStart = start;
    return end > start ? end : super.word(start);
  }

  @Override
  int symbol(int i) {
    int c = at(i);
    boolean free = !inWord(at(i - 1)) && at(i - 1) != c && !Cursor.isUnitSign(at(i - 1));
    if (c == '#' && free && language.isEnglish() && isRank(i + 1)) {
      tokens.add("number", i, i + 1);
      return i + 1;
    }
    if (Cursor.isUnitSign(c)
        || (free && (c == '-' || c == '+' || c == '.') && startsAmount(i + 1))) {
      int end = number(i);
      if (end > i) {
        return end;
      }
    }
    return super.symbol(i);
  }

  /** Whether digits alone stand here, as in "#1" and not in "#1f2e" or "#90s". */
  private boolean isRank(int start) {
    int end = start;
    while (Character.isDigit(at(end))) {
      end++;
    }
    return end > start && !inWord(at(end));
  }

  private boolean startsAmount(int i) {
    return Character.isDigit(at(i)) || Cursor.isUnitSign(at(i)) || at(i) == '.';
  }

  /** Reads a number with its sign and unit, or a unit alone. Returns its end, or {@code start}. */
  private int number(int start) {
    if (!language.hasNumberRules()) {
      return digits(start);
    }
    boolean follows =
        start - lastWordEnd == 1 || (start - lastWordEnd == 2 && at(lastWordEnd) == '.');
    Cursor cursor = new Cursor(text, start);
    String said = new NumberReader(cursor, language, follows ? lastWord : "").read();
    if (said == null) {
      return start;
    }
    for (String word : language.words(said)) {
      tokens.add(word, start, cursor.position());
    }
    return cursor.position();
  }

  private int digits(int start) {
    Matcher before = BEFORE_DIGITS.matcher(text).region(start, text.length());
    int end = start;
    if (before.lookingAt()) {
      end = before.end();
      while (super.continues(end)) {
        end += Character.charCount(at(end));
      }
      Matcher after = AFTER_DIGITS.matcher(text).region(end, text.length());
      end = after.lookingAt() ? after.end() : end;
    } else if (Cursor.isUnitSign(at(start))) {
      end += Character.charCount(at(start));
    }
    if (end > start) {
      tokens.add(fold(text.substring(start, end)), start, end);
    }
    return end;
  }

  @Override
  boolean continues(int i) {
    int c = at(i);
    if (c == '\u00B7') {
      return Character.toLowerCase(at(i - 1)) == 'l'
          && Character.toLowerCase(at(i + 1)) == 'l'; // Catalan.
    }
    if (!super.continues(i)) {
      return false;
    }
    if (c == '-') {
      return !language.hasNumberRules() || joinsAtHyphen(i);
    }
    // Scripts without case, such as Thai and kana, put no space around a number.
    return !Character.isDigit(c) || !isUncased(at(i - 1));
  }

  private boolean joinsAtHyphen(int hyphen) {
    if (Character.isDigit(at(hyphen + 1))) {
      return false;
    }
    int end = hyphen + 1;
    while (inWord(at(end)) && !(Character.isDigit(at(end)) && isUncased(at(end - 1)))) {
      end += Character.charCount(at(end));
    }
    String before = fold(text.substring(partStart, hyphen));
    partStart = hyphen + 1;
    NumberWords numbers = language.numbers();
    return !numbers.isNumber(before) && !numbers.isNumber(fold(text.substring(partStart, end)));
  }

  private static boolean isUncased(int c) {
    return c >= 0x590 && inWord(c) && !Character.isLowerCase(c) && !Character.isUpperCase(c);
  }

  @Override
  boolean isFullStop(int i) {
    if (Character.isDigit(at(i - 1)) && Character.isLowerCase(at(i + 1))) {
      return false; // As in a file's name.
    }
    boolean withinDate =
        language.isEnglish()
            && i == lastWordEnd
            && CalendarReader.isShortMonth(lastWord)
            && Character.isDigit(at(i + 2));
    return !withinDate && super.isFullStop(i);
  }
}
