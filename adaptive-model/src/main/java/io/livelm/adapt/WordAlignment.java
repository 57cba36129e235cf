package io.livelm.adapt;

import io.livelm.text.Token;
import io.livelm.text.Tokenizer;
import io.livelm.text.Vocabulary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Matches the words that a recognizer timed with the tokens of its text, which may be cut or
 * written differently: the text may have "$7.4" where the words have "7.4", or "seven", "point" and
 * "four". Letter case is ignored, and so is punctuation that only one side has.
 */
public final class WordAlignment {
  /** How many written forms that have no word may stand between two that have. */
  private static final int LOOK_AHEAD = 8;

  /** A word, or one token of a word that is a number, and the index of that word. */
  private record Piece(String key, int word) {}

  private final String text;
  private final List<Token> tokens;
  private final List<String> words;
  private final List<String> keys;
  private final int[] aligned;

  private WordAlignment(String text, List<Token> tokens, List<String> words) {
    this.text = text;
    this.tokens = tokens;
    this.words = words;
    keys = tokens.stream().map(token -> key(token.word())).toList();
    aligned = new int[tokens.size()];
    Arrays.fill(aligned, -1);
  }

  /**
   * For each of {@code model.tokens(text)}, the index in {@code words} of the word that it is or
   * was made from, or -1. A sentence end has none.
   */
  public static int[] of(LanguageModel model, String text, List<String> words) {
    WordAlignment alignment = new WordAlignment(text, model.tokens(text), words);
    boolean spellsNumbers = model.tokenizer().language().isPresent();
    alignment.match(spellsNumbers ? tokensOf(words, model) : whole(words));
    if (spellsNumbers) {
      alignment.completeNumbers();
    }
    return alignment.aligned;
  }

  private static List<Piece> whole(List<String> words) {
    List<Piece> pieces = new ArrayList<>();
    words.forEach(word -> pieces.add(new Piece(key(word), pieces.size())));
    return pieces;
  }

  /** The words are tokenized as one text, since "$7.4" is read with the "billion" after it. */
  private static List<Piece> tokensOf(List<String> words, LanguageModel model) {
    List<Piece> pieces = new ArrayList<>();
    int word = -1;
    int nextStart = 0;
    for (Token token : model.tokens(String.join(" ", words))) {
      while (word + 1 < words.size() && nextStart <= token.start()) {
        nextStart += words.get(++word).length() + 1;
      }
      String key = key(token.word());
      int owner = word;
      for (int later = word + 1, start = nextStart;
          later < words.size() && start < token.end();
          later++) {
        owner = key(words.get(later)).equals(key) ? later : owner;
        start += words.get(later).length() + 1;
      }
      pieces.add(new Piece(key, owner));
    }
    return pieces;
  }

  private void match(List<Piece> pieces) {
    int next = 0;
    for (Piece piece : pieces) {
      int passed = 0;
      for (int from = next;
          !piece.key.isEmpty() && from < keys.size() && passed < LOOK_AHEAD;
          from++) {
        int to = end(from, piece.key);
        if (to > from) {
          for (next = from; next < to; next++) {
            aligned[next] = keys.get(next).isEmpty() ? -1 : piece.word;
          }
          break;
        }
        passed += sharesSpan(from, from + 1) ? 0 : 1;
      }
    }
  }

  /** Where the tokens from {@code from} on finish spelling {@code key}, or else {@code from}. */
  private int end(int from, String key) {
    int matched = 0;
    for (int i = from; i < keys.size() && key.startsWith(keys.get(i), matched); i++) {
      matched += keys.get(i).length();
      if (matched == key.length()) {
        return i + 1;
      }
    }
    return from;
  }

  /** A number's tokens that are left take the word with its digits, or else their neighbours'. */
  private void completeNumbers() {
    int lastWord = -1;
    for (int from = 0, to; from < tokens.size(); from = to) {
      to = from + 1;
      while (sharesSpan(from, to)) {
        to++;
      }
      String digits = digits(text.substring(tokens.get(from).start(), tokens.get(from).end()));
      int word = digits.isEmpty() ? -1 : wordWith(digits, lastWord + 1);
      for (int i = from; !digits.isEmpty() && word < 0 && i < to; i++) {
        word = aligned[i];
      }
      for (int i = from; i < to; i++) {
        word = aligned[i] < 0 ? word : aligned[i];
        aligned[i] = word;
        lastWord = Math.max(lastWord, word);
      }
    }
  }

  private int wordWith(String digits, int next) {
    return next < words.size() && digits(words.get(next)).equals(digits) ? next : -1;
  }

  private boolean sharesSpan(int first, int second) {
    return second < tokens.size()
        && tokens.get(first).start() == tokens.get(second).start()
        && tokens.get(first).end() == tokens.get(second).end();
  }

  private static String digits(String text) {
    StringBuilder digits = new StringBuilder();
    text.codePoints().filter(Character::isDigit).forEach(digits::appendCodePoint);
    return digits.toString();
  }

  private static String key(String word) {
    return String.join("", Tokenizer.SPOKEN.tokenize(word)).replace(Vocabulary.END, "");
  }
}
