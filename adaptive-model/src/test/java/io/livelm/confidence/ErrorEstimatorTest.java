package io.livelm.confidence;

import static org.assertj.core.api.Assertions.assertThat;

import io.livelm.adapt.Document;
import io.livelm.adapt.LanguageModel;
import io.livelm.adapt.WordScore;
import io.livelm.repair.Meetings;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ErrorEstimatorTest {
  private static final LanguageModel MODEL = Meetings.MODEL;

  /** The fifth word has {@code confidence}, if there is one, and the others are sure. */
  private static double[] estimate(String text, Double confidence) {
    Document document = MODEL.newDocument();
    List<WordScore> scores =
        document.ended(MODEL.tokenize(text)).stream().map(document::add).toList();
    List<RecognizedWord> words = new ArrayList<>();
    for (String word : confidence == null ? List.<String>of() : MODEL.tokenize(text)) {
      words.add(new RecognizedWord(word, null, null, words.size() == 4 ? confidence : 1));
    }
    return new ErrorEstimator(MODEL, ErrorWeights.defaults())
        .estimate(document, scores, RecognizedWord.ofTokens(MODEL, text, words, scores.size()));
  }

  @Test
  void wordOutOfPlace_isInMostDoubt_andASentenceEndInNone() {
    double[] doubts = estimate("we think that the teem had a very good quarter", null);
    double[] usual = estimate("we think that the team had a very good quarter", null);
    assertThat(doubts[4]).isGreaterThan(3 * usual[4]).isGreaterThan(doubts[1]).isLessThan(1);
    assertThat(doubts[10]).isZero();
  }

  @Test
  void lowConfidence_raisesTheDoubt() {
    String text = "we think that the team had a very good quarter";
    assertThat(estimate(text, 0.3)[4]).isGreaterThan(3 * estimate(text, 1.0)[4]);
  }
}
