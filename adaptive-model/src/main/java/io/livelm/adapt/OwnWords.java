package io.livelm.adapt;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.livelm.text.InputException;
import io.livelm.text.Token;
import io.livelm.text.Tokenizer;
import io.livelm.text.Vocabulary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A tokenizer, and the words of a vocabulary from elsewhere that it would never give: an ARPA
 * file's {@code [noise]} or {@code 'cause}. Where one of them stands between blanks, it is a token.
 *
 * <p>Each is covered with as many plain letters before the text is tokenized, so that what is
 * around it is read as usual and offsets stay true.
 */
public final class OwnWords {
  private static final String SECTION = "own-words";
  private static final String VERSION = "1";

  private static final String OPENING = "\"“‘«(¿¡";
  private static final String CLOSING = "\"”»).,;:!?…";
  private static final String PUNCTUATION = OPENING + CLOSING + "'’`-–—。，、？！";

  /** A number with a sign, a unit or both. */
  private static final Pattern AMOUNT =
      Pattern.compile("(?=\\D|.*\\D$)[-+−]?\\p{Sc}?\\.?\\d[\\d.,-]*+(?<=\\d)[%\\p{Sc}]?");

  private final Tokenizer tokenizer;
  private final List<String> words;
  private final Map<String, String> bySpelling = new HashMap<>();

  /** A bare ARPA file's words, if its tokenizer drops the sign and unit of a number. */
  private final @Nullable Vocabulary withoutUnits;

  private OwnWords(Tokenizer tokenizer, List<String> words, @Nullable Vocabulary withoutUnits) {
    this.withoutUnits = withoutUnits;
    this.tokenizer = tokenizer;
    this.words = words;
    words.forEach(word -> bySpelling.put(word, word));
    if (tokenizer == Tokenizer.WHITESPACE) {
      List.of("[unk]", "[UNK]").forEach(mark -> bySpelling.putIfAbsent(mark, Vocabulary.UNKNOWN));
    } else {
      words.forEach(word -> bySpelling.putIfAbsent(tokenizer.fold(word), word));
      bySpelling.remove("");
    }
  }

  /** Finds the words that are out of the tokenizer's reach. */
  public static OwnWords of(Vocabulary vocabulary, Tokenizer tokenizer) {
    return new OwnWords(
        tokenizer,
        vocabulary.words().stream()
            .skip(Vocabulary.FIRST_WORD_ID)
            .filter(word -> isOutOfReach(word, vocabulary, tokenizer))
            .toList(),
        null);
  }

  private static boolean isOutOfReach(String word, Vocabulary vocabulary, Tokenizer tokenizer) {
    List<String> tokens = tokenizer.tokenize(word);
    if (tokens.size() == 1 && vocabulary.id(tokens.get(0)) == vocabulary.id(word)) {
      return false;
    } else if (tokenizer == Tokenizer.WHITESPACE) {
      return true;
    } else if (word.chars().allMatch(c -> PUNCTUATION.indexOf(c) >= 0)) {
      return false;
    } else if (tokens.isEmpty() || tokens.stream().anyMatch(token -> vocabulary.id(token) < 0)) {
      return true;
    }
    // Folding case, dropping punctuation and spelling numbers are what the tokenizer is for.
    boolean number =
        tokenizer.language().isPresent()
            && (word.chars().anyMatch(Character::isDigit)
                || (word.contains("-") && tokens.size() > 1));
    String bare = word.replaceAll("^[\"“«]++|[\"”».,;:!?…]++$", "");
    return !number && !tokens.equals(List.of(tokenizer.fold(bare)));
  }

  /** The words that a model keeps whole, or null if its tokenizer alone makes its tokens. */
  static @Nullable OwnWords of(LanguageModel model) {
    if (ArpaModels.isBare(model)) {
      Vocabulary vocabulary = model.ensemble().vocabulary();
      Tokenizer tokenizer = model.tokenizer();
      boolean dropsUnits = tokenizer != Tokenizer.WHITESPACE && tokenizer.language().isEmpty();
      return new OwnWords(
          tokenizer, of(vocabulary, tokenizer).words, dropsUnits ? vocabulary : null);
    }
    return ModelSections.get(model, SECTION)
        .map(bytes -> List.of(new String(bytes, UTF_8).split("\n", -1)))
        .map(lines -> stored(model.tokenizer(), lines))
        .orElse(null);
  }

  private static OwnWords stored(Tokenizer tokenizer, List<String> lines) {
    if (!lines.get(0).equals(VERSION)) {
      throw new InputException("the model's section " + SECTION + " needs a newer livelm");
    }
    return new OwnWords(tokenizer, lines.subList(1, lines.size()), null);
  }

  /** The model, with these words stored in it: a version, and then a word a line. */
  public LanguageModel addTo(LanguageModel model) {
    List<String> lines = new ArrayList<>(List.of(VERSION));
    lines.addAll(words);
    return ModelSections.with(model, SECTION, String.join("\n", lines).getBytes(UTF_8));
  }

  /** The model with its stored words found anew, as it has another tokenizer. */
  static LanguageModel renewed(LanguageModel model) {
    return ModelSections.get(model, SECTION).isEmpty()
        ? model
        : of(model.ensemble().vocabulary(), model.tokenizer()).addTo(model);
  }

  public List<String> tokenize(String text) {
    List<Token> found = find(text);
    return found.isEmpty()
        ? tokenizer.tokenize(text)
        : new ArrayList<>(tokens(text, found).stream().map(Token::word).toList());
  }

  List<Token> tokens(String text) {
    return tokens(text, find(text));
  }

  private List<Token> tokens(String text, List<Token> found) {
    char[] covered = text.toCharArray();
    for (Token own : found) {
      Arrays.fill(covered, own.start(), own.end() - (endsSentence(own.word()) ? 1 : 0), 'x');
    }
    List<Token> tokens = new ArrayList<>();
    int next = 0;
    for (Token token : tokenizer.tokens(new String(covered))) {
      if (token.word().equals(Vocabulary.END)) {
        int end = tokens.get(tokens.size() - 1).end();
        tokens.add(new Token(Vocabulary.END, end, end));
      } else {
        tokens.add(
            next < found.size() && token.end() > found.get(next).start()
                ? found.get(next++)
                : token);
      }
    }
    return tokens;
  }

  /** Whether the word's last character is a full stop, or the like, that is no abbreviation's. */
  private boolean endsSentence(String word) {
    if (tokenizer == Tokenizer.WHITESPACE || ".?!".indexOf(word.charAt(word.length() - 1)) < 0) {
      return false;
    }
    List<String> tokens = tokenizer.tokenize(word + " x");
    return tokens.size() > 2 && tokens.get(tokens.size() - 2).equals(Vocabulary.END);
  }

  private List<Token> find(String text) {
    List<Token> found = new ArrayList<>();
    boolean amounts = withoutUnits != null && text.chars().anyMatch(Character::isDigit);
    if (!amounts && words.isEmpty() && (bySpelling.isEmpty() || text.indexOf('[') < 0)) {
      return found;
    }
    for (int start = 0, end; start < text.length(); start = end + 1) {
      end = start;
      while (end < text.length() && text.charAt(end) > ' ') {
        end++;
      }
      Token own = end > start ? within(text, start, end) : null;
      if (own != null) {
        found.add(own);
      }
    }
    return found;
  }

  /** Whether this is such as "-3%", and its digits alone would be an unknown word anyway. */
  private boolean isUnknownAmount(String written) {
    if (withoutUnits == null || !AMOUNT.matcher(written).matches()) {
      return false;
    }
    List<String> digits = tokenizer.tokenize(written);
    return digits.size() == 1 && withoutUnits.id(digits.get(0)) < 0;
  }

  /** The own word that a field is, apart from a few marks of punctuation around it. */
  private @Nullable Token within(String text, int start, int end) {
    int most = tokenizer == Tokenizer.WHITESPACE ? 0 : 3;
    for (int from = start; from <= start + most && from < end; from++) {
      for (int to = end; to >= end - most && to > from; to--) {
        String written = text.substring(from, to);
        String word = bySpelling.get(written);
        word = word != null || most == 0 ? word : bySpelling.get(tokenizer.fold(written));
        word = word == null && isUnknownAmount(written) ? written : word;
        if (word != null) {
          return new Token(word, from, to);
        } else if (CLOSING.indexOf(text.charAt(to - 1)) < 0) {
          break;
        }
      }
      if (OPENING.indexOf(text.charAt(from)) < 0) {
        break;
      }
    }
    return null;
  }
}
