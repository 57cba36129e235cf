package io.livelm.adapt;

import io.livelm.blend.Ramp;
import io.livelm.blend.Schedule;
import io.livelm.cache.BigramCache;
import io.livelm.cache.UnigramCache;
import io.livelm.ngram.BackoffModel;
import io.livelm.ngram.NgramModel;
import io.livelm.text.Tokenizer;
import io.livelm.text.Vocabulary;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Makes somebody's ARPA model adapt, with no training and with text cut to suit its words. */
public final class ArpaModels {
  /** With no ME model beside it, the static model takes that one's weight too. */
  public static final Ramp STATIC_ALONE = Ramp.constant(1);

  private static final Map<String, String> BARE_FACTS =
      Map.of("recipe", "ARPA file with untuned caches");

  private ArpaModels() {}

  /** Whether the model is an ARPA file that nothing was trained for. */
  public static boolean isBare(LanguageModel model) {
    return model.facts().equals(BARE_FACTS);
  }

  static LanguageModel withCaches(BackoffModel arpa) {
    NgramModel ngram = NgramModel.of(arpa);
    UnigramCache unigrams =
        UnigramCache.of(ngram.vocabulary(), word -> Math.pow(10, ngram.unigramLogProb(word)));
    return new LanguageModel(
        tokenizerFor(ngram.vocabulary()),
        BARE_FACTS,
        new Ensemble(ngram, List.of(unigrams, new BigramCache())),
        new Schedule(List.of(STATIC_ALONE, Ramp.UNIGRAM_CACHE, Ramp.BIGRAM_CACHE)));
  }

  /**
   * The spoken tokenizer, in the vocabulary's letter case, if it can produce nearly all of its
   * words. A vocabulary in mixed case, or one with full stops and commas, takes tokens as they are.
   */
  public static Tokenizer tokenizerFor(Vocabulary vocabulary) {
    Tokenizer spoken = inCaseOf(vocabulary, Tokenizer.SPOKEN);
    boolean punctuated = vocabulary.id(".") >= 0 && vocabulary.id(",") >= 0;
    double reachable = share(vocabulary, word -> spoken.tokenize(word).equals(List.of(word)));
    return !punctuated && reachable >= 0.9 ? spoken : Tokenizer.WHITESPACE;
  }

  /** The tokenizer itself, or its form in capitals if that is how the words are written. */
  public static Tokenizer inCaseOf(Vocabulary vocabulary, Tokenizer tokenizer) {
    if (!isInCapitals(vocabulary)) {
      return tokenizer;
    }
    return switch (tokenizer) {
      case SPOKEN -> Tokenizer.SPOKEN_UPPER;
      case SPOKEN_2_EN -> Tokenizer.SPOKEN_2_EN_UPPER;
      default -> tokenizer;
    };
  }

  public static boolean isInCapitals(Vocabulary vocabulary) {
    double lower = share(vocabulary, word -> word.codePoints().anyMatch(Character::isLowerCase));
    double upper = share(vocabulary, word -> word.codePoints().anyMatch(Character::isUpperCase));
    return upper > 4 * lower;
  }

  /** Whether the text that the words came from wrote its numbers in digits. */
  public static boolean hasNumerals(Vocabulary vocabulary) {
    return share(vocabulary, word -> word.chars().allMatch(Character::isDigit)) > 0.001;
  }

  private static double share(Vocabulary vocabulary, Predicate<String> test) {
    List<String> words = vocabulary.words().subList(Vocabulary.FIRST_WORD_ID, vocabulary.size());
    return words.stream().filter(test).count() / Math.max(1.0, words.size());
  }
}
