package io.livelm.tuning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Set;
import org.junit.jupiter.api.Test;

class WordErrorCountsTest {
  @Test
  void countedWords_leaveOutWhatTranscribersWriteDifferently() {
    assertThat(CountedWords.of("Um, OK: the lo- long-term rate’s 3.5% (twenty)!"))
        .containsExactly("okay", "the", "long", "term", "rate's");
  }

  @Test
  void counts_giveWordErrorsAndNames() {
    TranscriptErrors counts = new TranscriptErrors(Set.of("monro", "sirona"));
    counts.add("Monro bought Sirona today", "monroe bought sirona today sirona");
    assertThat(counts.wer()).isEqualTo(50);
    assertThat(counts.nameRecall()).isEqualTo(50);
    assertThat(counts.namePrecision()).isEqualTo(50);
  }

  @Test
  void predictions_giveAucAndCalibration() {
    Predictions predictions = new Predictions();
    predictions.add(0.25, false);
    predictions.add(0.25, true);
    predictions.add(0.05, false);
    predictions.add(0.95, true);
    assertThat(predictions.auc()).isEqualTo(0.875);
    assertThat(predictions.calibrationError()).isCloseTo((0.5 + 0.05 + 0.05) / 4, within(1e-9));
  }
}
