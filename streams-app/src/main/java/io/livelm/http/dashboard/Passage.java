package io.livelm.http.dashboard;

import io.livelm.adapt.DocumentReplay;
import io.livelm.adapt.LanguageModel;
import io.livelm.repair.KnownHint;
import io.livelm.text.Vocabulary;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Tokens of a transcript, and all that their scores depend on. The page sends these, so any
 * instance can explain them and none keeps anything.
 *
 * @param document an open document whose profile and hints apply, if there is one
 * @param position that of the first of {@code words}
 * @param before the tokens up to there
 * @param memory the blend's memory there, as an earlier answer gave it; empty at the start
 * @param text what somebody has typed after {@code words}
 * @param hints those that they have typed, which apply where there is no open document
 * @param repair whether {@code text} is to be repaired, if repair is on
 */
public record Passage(
    @Nullable String document,
    @Nullable String user,
    long position,
    List<String> before,
    List<Float> memory,
    List<String> words,
    String text,
    List<String> hints,
    boolean repair) {
  /** The most tokens that one request has scored. */
  public static final int MAX_WORDS = 8192;

  public static final int MAX_TEXT = 10_000;

  private static final int MAX_TOKEN = 1024;
  private static final int MAX_HINTS = 1000;
  private static final int MAX_HINT = 200;

  public Passage {
    before = tokens(before, DocumentReplay.REACH, "before");
    words = tokens(words, MAX_WORDS, "words");
    memory = memory == null ? List.of() : memory;
    text = text == null ? "" : text;
    hints = hints == null ? List.of() : hints;
    require(hints.size() <= MAX_HINTS, "there are over " + MAX_HINTS + " hints");
    require(
        hints.stream().allMatch(hint -> hint != null && hint.length() <= MAX_HINT),
        "a hint is text of at most " + MAX_HINT + " characters");
    require(position >= 0 && position < 1L << 53, "position is out of range");
    require(
        memory.stream().allMatch(share -> share != null && share >= 0 && share <= 1),
        "memory holds numbers from 0 to 1");
    require(text.length() <= MAX_TEXT, "the text is over " + MAX_TEXT + " characters long");
  }

  List<KnownHint> knownHints(LanguageModel model) {
    return KnownHint.merge(hints.stream().map(hint -> KnownHint.of(hint, model, 0)).toList());
  }

  private static List<String> tokens(@Nullable List<String> tokens, int most, String name) {
    List<String> given = tokens == null ? List.of() : tokens;
    require(given.size() <= most, name + " has over " + most + " tokens");
    require(given.stream().allMatch(Passage::isToken), name + " holds something that is no token");
    return given;
  }

  private static boolean isToken(@Nullable String token) {
    return token != null
        && !token.isEmpty()
        && token.length() <= MAX_TOKEN
        && !token.equals(Vocabulary.START);
  }

  private static void require(boolean condition, String otherwise) {
    if (!condition) {
      throw new IllegalArgumentException(otherwise);
    }
  }
}
