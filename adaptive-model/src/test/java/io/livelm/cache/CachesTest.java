package io.livelm.cache;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.livelm.component.Component;
import io.livelm.component.History;
import io.livelm.component.Predictor;
import io.livelm.text.Vocabulary;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Each expected value is worked out from the cache's definition. */
class CachesTest {
  private static final double ABSTAINS = -1;
  private static final Vocabulary WORDS = new Vocabulary(List.of("the", "bond", "default", "rate"));

  /** "the" is common, and "rate" is exactly at the threshold. */
  private static final Component UNIGRAMS =
      UnigramCache.of(
          WORDS, id -> id == WORDS.id("the") ? 0.05 : id == WORDS.id("rate") ? 0.001 : 0.0009);

  @Test
  void unigramCache_holdsOnlyRareAndUnknownWords() {
    String history = "the bond rate </s> the bond default acme";
    assertThat(probability(UNIGRAMS, history, "bond")).isEqualTo(2 / 4.0);
    assertThat(probability(UNIGRAMS, history, "acme")).isEqualTo(1 / 4.0);
    assertThat(probability(UNIGRAMS, history, "the")).isZero();
    assertThat(probability(UNIGRAMS, history, "rate")).isZero();
    assertThat(probability(UNIGRAMS, "the rate </s>", "bond")).isEqualTo(ABSTAINS);
  }

  @Test
  void bigramCache_speaksOnlyAfterAWordThatWasFollowedBefore() {
    String history = "the bond </s> the rate the bond the";
    assertThat(probability(new BigramCache(), history, "bond")).isEqualTo(2 / 3.0);
    assertThat(probability(new BigramCache(), history, "default")).isZero();
    assertThat(probability(new BigramCache(), history + " </s>", "the")).isEqualTo(1);
    assertThat(probability(new BigramCache(), history + " default", "the")).isEqualTo(ABSTAINS);
  }

  @Test
  void trigramCache_speaksOnlyAfterAPairThatWasFollowedBefore() {
    String history = "the bond rate the bond default acme bond acme the bond";
    assertThat(probability(PhraseCache.TRIGRAMS, history, "rate")).isEqualTo(1 / 2.0);
    assertThat(probability(PhraseCache.TRIGRAMS, history, "acme")).isZero();
    assertThat(probability(PhraseCache.FOURGRAMS, history, "rate")).isEqualTo(ABSTAINS);
  }

  @Test
  void decayingCache_weighsEachUseByItsAge() {
    Component halving = new DecayingCache("halving", 0.5);
    assertThat(probability(halving, "bond the bond rate", "bond"))
        .isCloseTo((0.125 + 0.5) / (0.125 + 0.25 + 0.5 + 1), within(1e-7));
  }

  private static double probability(Component cache, String said, String word) {
    History history = new History(WORDS);
    Predictor predictor = cache.follow(history);
    for (String token : List.of(said.split(" "))) {
      history.push(history.id(token));
      predictor.learn();
    }
    return predictor.predict() ? predictor.probability(history.id(word)) : ABSTAINS;
  }
}
