package io.livelm.experiments.bench;

import static org.assertj.core.api.Assertions.assertThat;

import io.livelm.avro.Event;
import io.livelm.text.Corpus;
import io.livelm.text.Tokenizer;
import java.util.ArrayList;
import java.util.List;
import java.util.PrimitiveIterator.OfDouble;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class InterleavedRunsTest {
  @Test
  void report_leavesOutWarmUps_andPairsRunsOfTheSameTurn() {
    OfDouble figures =
        DoubleStream.of(1, 1, 10_000, 5000, 30_000, 10_000, 20_000, 40_000).iterator();
    InterleavedRuns timings =
        new InterleavedRuns(1, 3, List.of(figures::nextDouble, figures::nextDouble));
    List<String> lines = new ArrayList<>();

    new Report(lines::add).add("Work", timings, 0, "s", "theirs", 1);

    assertThat(lines).last().isEqualTo("| Work | 20K s | theirs: 10K s | 2 |");
  }

  @Test
  void speech_interleavesDocuments_andKeepsEverySentenceEnd() {
    InterleavedEvents speech =
        new InterleavedEvents(Corpus.parse("a b c\nd\ne f\n\ng h\n", Tokenizer.WHITESPACE));
    assertThat(speech.events(2))
        .map(InterleavedRunsTest::describe)
        .containsExactly("FINAL a b", "END g h.", "FINAL c \nd.", "END e f.");
  }

  private static String describe(Event event) {
    return event.getKind() + " " + event.getText() + (event.getEndOfSentence() ? "." : "");
  }
}
