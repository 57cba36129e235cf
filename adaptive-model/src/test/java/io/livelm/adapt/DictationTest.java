package io.livelm.adapt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.livelm.ngram.BackoffModel;
import io.livelm.ngram.NgramModel;
import io.livelm.text.Vocabulary;
import io.livelm.training.Models;
import io.livelm.training.Samples;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Profiles, hints, suggestions and the adapted n-gram, on one document. */
class DictationTest {
  private final Document document = Samples.MODEL.newDocument();

  @Test
  void suggestions_areTheScoresThatTheWordsWouldGet_bestFirst() {
    Models.tokens(1, 200).forEach(document::add);
    document.expect(List.of("acme robotics"));
    Checkpoint here = document.checkpoint();
    List<Suggestion> best = Suggestions.next(document, "", 30);
    assertThat(best)
        .hasSize(30)
        .isSortedAccordingTo((a, b) -> Double.compare(b.logProb(), a.logProb()));
    for (Suggestion suggestion : best) {
      assertThat(document.add(suggestion.word()).logProb()).isEqualTo(suggestion.logProb());
      document.resume(here);
    }
    assertThat(Suggestions.next(document, "AC", 5))
        .extracting(Suggestion::word)
        .containsExactly("acme");
    assertThat(Suggestions.next(document, "NÉ1X", 1).get(0).word()).startsWith("né1x");
  }

  @Test
  void hints_keepTheSumAtOne_andACommonFirstWordCostsLittle() {
    document.add("w1");
    double plain = HypothesisScore.of(document, List.of("w2")).logProb();
    document.expect(List.of("w1 acme", "w1 w3 w4", "w5"));
    double spelled = Math.pow(10, Samples.MODEL.ensemble().spelling.logProb("acme"));
    double words =
        Suggestions.next(document, "", 1 << 20).stream()
            .mapToDouble(each -> Math.pow(10, each.logProb()))
            .sum();
    assertThat(words + probability("</s>") + probability("<unk>") * (1 - spelled))
        .isCloseTo(1, within(1e-5));
    assertThat(HypothesisScore.of(document, List.of("w2")).logProb()).isBetween(plain - 0.2, plain);
  }

  @Test
  void profile_decaysByTheTokensSaidSince() {
    document.ended(List.of("zebra", "zebra")).forEach(document::add);
    Profile first = Profile.NONE.after(document);
    Document later = Samples.MODEL.restore(first, List.of());
    IntStream.range(0, 5000).forEach(i -> later.learn(i % 10 == 9 ? Vocabulary.END : "w1"));
    Profile second = first.after(later);
    assertThat(second.unigrams())
        .extracting(Chunk.Unigram::word)
        .containsExactly("w1", "</s>", "zebra");
    assertThat(second.unigrams().get(2).count())
        .isCloseTo(2 * (float) Math.pow(0.5, 0.1), within(1e-4f));
    assertThat(second.recent()).hasSize(Profile.MAX_RECENT).doesNotContain("zebra");
  }

  @Test
  void adaptedNgram_isNormalized_andKnowsTheDocumentsWordsAndHints() {
    for (int i = 0; i < 50; i++) {
      document.ended(List.of("w1", "zebra")).forEach(document::add);
    }
    document.expect(List.of("acme robotics"));
    BackoffModel adapted = AdaptedNgram.of(document);
    NgramModel queries = NgramModel.of(adapted);
    Vocabulary words = adapted.vocabulary();
    assertThat(queries.score(words.id("w1"), words.id("zebra"))).isGreaterThan(-1.6f);
    assertThat(queries.score(words.id("acme"), words.id("robotics"))).isGreaterThan(-2.5f);
    for (String last : List.of("w1", "zebra", "acme", "w7")) {
      double sum =
          IntStream.range(0, words.size())
              .mapToDouble(
                  word -> Math.pow(10, queries.score(Vocabulary.START_ID, words.id(last), word)))
              .sum();
      assertThat(sum).isCloseTo(1, within(1e-4));
    }
  }

  private double probability(String word) {
    return Math.pow(10, HypothesisScore.of(document, List.of(word)).logProb());
  }
}
