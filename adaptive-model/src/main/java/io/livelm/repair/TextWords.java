package io.livelm.repair;

import io.livelm.text.Token;
import io.livelm.text.Vocabulary;
import java.util.ArrayList;
import java.util.List;

/**
 * The words of a text, each with its place. They are the same under any tokenizer, but for numbers:
 * a token loses the punctuation at its edges, and is cut at a hyphen and before a name's "'s".
 */
final class TextWords {
  /**
   * Where a word stands.
   *
   * @param token the index of the token that it is part of
   */
  record Place(int start, int end, int token) {}

  final String text;
  final List<Token> tokens;
  final List<Word> words = new ArrayList<>();
  final List<Place> places = new ArrayList<>();

  TextWords(String text, List<Token> tokens) {
    this.text = text;
    this.tokens = tokens;
    for (int t = 0; t < tokens.size(); t++) {
      Token token = tokens.get(t);
      if (token.word().equals(Vocabulary.END) || token.word().equals(Vocabulary.UNKNOWN)) {
        continue;
      }
      if (isSpelledOut(t)) {
        add(Word.of(token.word()), token.start(), token.end(), t);
      } else {
        cut(token.start(), token.end(), t);
      }
    }
  }

  /** The words of one token, as a document remembers it. */
  static List<Word> ofToken(String token) {
    return new TextWords(token, List.of(new Token(token, 0, token.length()))).words;
  }

  /** Whether the tokenizer made words of its own here, as it does of a number. */
  private boolean isSpelledOut(int t) {
    Token token = tokens.get(t);
    return (t > 0 && tokens.get(t - 1).end() > token.start())
        || (t + 1 < tokens.size() && tokens.get(t + 1).start() < token.end())
        || (!Character.isLetter(text.codePointAt(token.start()))
            && token.word().chars().allMatch(Character::isLetter));
  }

  private void cut(int from, int to, int token) {
    for (int start = from; start < to; ) {
      int end = start;
      while (end < to && (inWord(end) || (end > start && joinsLetters(end, to)))) {
        end += Character.charCount(text.codePointAt(end));
      }
      if (end > start) {
        addWithoutPossessive(start, end, token);
      }
      start = end + 1;
    }
  }

  private void addWithoutPossessive(int start, int end, int token) {
    Word word = Word.of(text.substring(start, end));
    if (word.key.endsWith("'s") && end - start > 2 && word.zipf < 5) {
      add(Word.of(text.substring(start, end - 2)), start, end - 2, token);
      add(Word.of("'s"), end - 2, end, token);
    } else {
      add(word, start, end, token);
    }
  }

  private boolean inWord(int at) {
    int c = text.codePointAt(at);
    if (Character.isLetterOrDigit(c)) {
      return true;
    }
    int type = Character.getType(c);
    return type == Character.NON_SPACING_MARK || type == Character.COMBINING_SPACING_MARK;
  }

  private boolean joinsLetters(int at, int to) {
    return "'’.&·".indexOf(text.charAt(at)) >= 0 && at + 1 < to && inWord(at + 1);
  }

  private void add(Word word, int start, int end, int token) {
    words.add(word);
    places.add(new Place(start, end, token));
  }

  int size() {
    return words.size();
  }

  /** Whether a span that is to be replaced may begin with this word. */
  boolean opens(int i) {
    return !words.get(i).key.equals("'s") && (i == 0 || closes(i - 1));
  }

  /** Whether one may end with it, which it may not within a written number. */
  boolean closes(int i) {
    return i + 1 == size() || places.get(i + 1).start >= places.get(i).end;
  }

  /**
   * Whether only spaces or a hyphen part this word from the one before, so a span may have both.
   */
  boolean continues(int i) {
    int from = places.get(i - 1).end;
    int to = places.get(i).start;
    for (int at = from; at < to; at++) {
      char c = text.charAt(at);
      if (c != ' ' && c != '\u00A0' && !(c == '-' && to - from == 1)) {
        return false;
      }
    }
    return true;
  }

  boolean isSpan(int from, int to) {
    if (from < 0 || from >= to || to > size()) {
      return false;
    }
    for (int i = from + 1; i < to; i++) {
      if (!continues(i)) {
        return false;
      }
    }
    return opens(from) && closes(to - 1);
  }

  /** The words from {@code from} up to {@code to}, as they are written. */
  String written(int from, int to) {
    return text.substring(places.get(from).start, places.get(to - 1).end);
  }

  /** Whether a word stands first in the text, or after a mark that ends a sentence. */
  boolean beginsSentence(int i) {
    return i == 0
        || text.substring(Math.min(places.get(i - 1).end, places.get(i).start), places.get(i).start)
            .chars()
            .anyMatch(c -> ".?!\n".indexOf(c) >= 0);
  }
}
