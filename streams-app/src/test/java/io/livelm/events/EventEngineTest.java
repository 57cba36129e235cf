package io.livelm.events;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.livelm.avro.Event;
import io.livelm.avro.Kind;
import io.livelm.avro.ScoredWord;
import io.livelm.avro.Scores;
import io.livelm.events.Storage.Store;
import io.livelm.schemas.JsonWriter;
import io.livelm.training.Samples;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** The rules for events hold whether a document stays on the heap or is read back each time. */
@ParameterizedClass
@ValueSource(booleans = {false, true})
class EventEngineTest {
  private final MemoryStorage storage = new MemoryStorage();
  private final boolean restarts;
  private EventEngine engine = newEngine();

  EventEngineTest(boolean restarts) {
    this.restarts = restarts;
  }

  private EventEngine newEngine() {
    return new EventEngine(Samples.MODEL, storage, Long.MAX_VALUE, false);
  }

  private Outcome apply(Event.Builder event) throws Refusal {
    engine = restarts ? newEngine() : engine;
    return engine.apply(event.build(), 77);
  }

  private Scores answer(Event.Builder event) throws Refusal {
    return ((Outcome.Scored) apply(event)).scores();
  }

  private static Event.Builder say(@Nullable Integer seq, @Nullable String text) {
    return Event.newBuilder()
        .setDocument("d")
        .setSeq(seq == null ? null : Long.valueOf(seq))
        .setText(text);
  }

  private static Event.Builder end(@Nullable Integer seq) {
    return say(seq, null).setKind(Kind.END);
  }

  private static List<String> words(Scores scores) {
    return scores.getWords().stream().map(ScoredWord::getWord).toList();
  }

  @Test
  void answer_echoesTheEventAndGivesTheDocumentsTotals() throws Refusal {
    apply(say(4, "w1 zebra").setUser("ana"));
    Scores scores = answer(say(5, "w2").setUser("ana").setId("x"));

    assertThat(scores)
        .extracting("document", "user", "id", "seq", "segment", "timestamp", "tokens", "oovs")
        .containsExactly("d", "ana", "x", 5L, 1L, 77L, 2L, 1L);
    assertThat(scores.getModel()).isEqualTo(Samples.MODEL.id());
    assertThat(scores.getPerplexity()).isEqualTo(scores.getWords().get(0).getPerplexity());
  }

  @Test
  void sentence_endsOnlyByFlagOrEnd_andIsNeverEmpty() throws Refusal {
    assertThat(words(answer(say(0, "").setEndOfSentence(true)))).isEmpty();
    assertThat(words(answer(say(1, "W1. W2.")))).containsExactly("w1", "</s>", "w2");
    assertThat(words(answer(say(2, null).setEndOfSentence(true)))).containsExactly("</s>");
    assertThat(words(answer(say(3, "...").setEndOfSentence(true)))).isEmpty();
    assertThat(answer(say(4, "w3")).getSegment()).isEqualTo(4);
    assertThat(words(answer(end(5)))).containsExactly("</s>");
  }

  @Test
  void end_withText_scoresItAsALastFinal() throws Refusal {
    Scores scores = answer(end(0).setText("w1"));

    assertThat(words(scores)).containsExactly("w1", "</s>");
    assertThat(scores.getSegment()).isZero();
  }

  @Test
  void seq_repeatIsDropped_gapIsAccepted_lateIsRefused() throws Refusal {
    assertThat(((Outcome.Scored) apply(say(3, "w1"))).afterGap()).isFalse();
    assertThat(((Outcome.Scored) apply(say(4, ""))).afterGap()).isFalse();
    assertThat(((Outcome.Scored) apply(say(7, "w2"))).afterGap()).isTrue();

    for (int seq : new int[] {3, 4, 7}) {
      assertThat(apply(say(seq, "w9"))).isInstanceOf(Outcome.Repeat.class);
    }
    for (int seq : new int[] {2, 5, 6}) {
      assertThatThrownBy(() -> apply(say(seq, "w9"))).hasMessageContaining("is late");
    }
    assertThat(answer(say(8, "w3")).getTokens()).isEqualTo(3);
  }

  @Test
  void seq_olderThanTheRangesKept_isRefusedRatherThanDropped() throws Refusal {
    for (int i = 0; i <= AcceptedSeqs.MAX_RANGES; i++) {
      apply(say(2 * i, "w1"));
    }

    assertThat(apply(say(2, "w1"))).isInstanceOf(Outcome.Repeat.class);
    assertThatThrownBy(() -> apply(say(0, "w1"))).hasMessageContaining("is late");
  }

  @Test
  void withoutSeq_whatIsSentTwiceCountsTwice() throws Refusal {
    apply(say(null, "w1"));

    assertThat(answer(say(null, "w1")).getTokens()).isEqualTo(2);
  }

  @Test
  void closedDocument_knowsRepeats_andStartsAfreshForANewEvent() throws Refusal {
    Scores first = answer(say(0, "w1 w2"));
    apply(end(1));
    assertThat(apply(say(0, "w1 w2"))).isInstanceOf(Outcome.Repeat.class);
    assertThat(apply(end(1))).isInstanceOf(Outcome.Repeat.class);

    Scores again = answer(say(null, "w1 w2"));
    assertThat(again).extracting("generation", "segment").containsExactly(1, 0L);
    assertThat(again.getWords()).isEqualTo(first.getWords());
    assertThat(apply(end(1))).isInstanceOf(Outcome.Repeat.class);
  }

  @Test
  void forget_removesOnlyThatGenerationsMarker() throws Refusal {
    DocumentId id = new DocumentId(null, "d");
    apply(end(0));
    apply(say(1, "w1"));
    engine.forget(id, 0);
    apply(end(2));
    engine.forget(id, 0);
    assertThat(storage.size(Store.DOCUMENTS)).isOne();

    engine.forget(id, 1);
    assertThat(storage.size(Store.DOCUMENTS)).isZero();
  }

  @Test
  void documents_ofDifferentUsers_shareNothing() throws Refusal {
    Scores first = answer(say(0, "w1").setUser("a").setDocument("bc"));

    assertThat(answer(say(0, "w1").setUser("ab").setDocument("c")).getWords())
        .isEqualTo(answer(say(0, "w1").setDocument("abc")).getWords())
        .isEqualTo(first.getWords());
  }

  @Test
  void refusal_changesNothing() throws Refusal {
    apply(say(0, "w1"));

    assertThatThrownBy(() -> apply(say(1, "w1 ".repeat(6000))))
        .hasMessageContaining("too large to answer");
    assertThatThrownBy(() -> apply(end(1).setText("w1 " + "é".repeat(513))))
        .hasMessageContaining("a word is too long: 1,026 bytes");
    assertThat(answer(say(1, "w2")))
        .extracting("generation", "segment", "tokens")
        .containsExactly(0, 1L, 2L);
  }

  @Test
  void largestEvent_isAnsweredWithinARecord() throws Refusal {
    Scores scores = answer(say(0, "wordsmith ".repeat(5000)).setId("\"".repeat(512)));

    assertThat(scores.getWords()).hasSize(5000);
    assertThat(JsonWriter.write(scores).length).isLessThan(Limits.RECORD_BYTES);
  }
}
