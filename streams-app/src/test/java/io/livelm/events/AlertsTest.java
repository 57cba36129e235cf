package io.livelm.events;

import static io.livelm.events.Session.event;
import static io.livelm.events.Session.sentence;
import static org.assertj.core.api.Assertions.assertThat;

import io.livelm.adapt.LanguageModel;
import io.livelm.avro.Alert;
import io.livelm.avro.AlertKind;
import io.livelm.avro.Event;
import io.livelm.avro.Kind;
import io.livelm.avro.Scope;
import io.livelm.avro.Summary;
import io.livelm.monitoring.Troubles;
import io.livelm.training.Samples;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class AlertsTest {
  private final List<DocumentUpdate> readings = new ArrayList<>();
  private MemoryStorage storage = new MemoryStorage();
  private EventEngine engine = engine(Troubles.MODEL);

  private EventEngine engine(LanguageModel model) {
    return new EventEngine(Scoring.of(model), storage, Long.MAX_VALUE, false, readings::add);
  }

  private void startAfresh() {
    readings.clear();
    storage = new MemoryStorage();
    engine = engine(Troubles.MODEL);
  }

  private void apply(Event.Builder event) throws Refusal {
    engine.apply(event.build(), 0);
  }

  private void say(List<String> sentences) throws Refusal {
    for (String text : sentences) {
      apply(sentence(text));
    }
  }

  private List<Alert> alerts() {
    return readings.stream().flatMap(update -> update.alerts().stream()).toList();
  }

  private List<String> changes() {
    return alerts().stream().map(alert -> alert.getKind() + " " + alert.getState()).toList();
  }

  private Summary summary() {
    return readings.get(readings.size() - 1).summary();
  }

  @Test
  void garbledStretch_raisesOnceAndRecoversOnce() throws Refusal {
    say(Samples.sentences(1, 1000));
    assertThat(changes()).isEmpty();
    say(Troubles.garbled(600));
    assertThat(summary().getAlerts()).containsExactly(AlertKind.HIGH_PERPLEXITY);
    say(Samples.sentences(1, 1500));

    assertThat(changes()).containsExactly("HIGH_PERPLEXITY RAISED", "HIGH_PERPLEXITY RECOVERED");
    Alert raised = alerts().get(0);
    assertThat(raised.getValue()).isGreaterThan(raised.getThreshold());
    assertThat(alerts().get(1).getValue()).isLessThan(0.9 * raised.getThreshold());
    assertThat(summary().getAlerts()).isEmpty();
  }

  @Test
  void unknownWords_raiseOnlyOnceThereAreEnough_andTheAlertEndsWithTheDocument() throws Refusal {
    say(Troubles.foreign(150));
    assertThat(changes()).isEmpty();
    assertThat(summary().getRecentOovRate()).isEqualTo(1);
    say(Troubles.foreign(100));
    engine.close(new DocumentId("ana", "d"), 0);
    assertThat(summary().getAlerts()).containsExactly(AlertKind.HIGH_OOV_RATE);
    apply(sentence("w1"));

    assertThat(changes()).containsExactly("HIGH_OOV_RATE RAISED", "HIGH_OOV_RATE CLOSED");
    assertThat(summary().getAlerts()).isEmpty();
  }

  @Test
  void stuckRecognizer_raisesRepetitionAndLowPerplexity_whichAnErasureCloses() throws Refusal {
    say(Troubles.stuck(400));
    apply(event(Kind.ERASE, null));

    assertThat(changes())
        .containsExactly(
            "REPETITION RAISED",
            "LOW_PERPLEXITY RAISED",
            "LOW_PERPLEXITY CLOSED",
            "REPETITION CLOSED");
  }

  @Test
  void summary_wordByWordWithPartialsAndRestarts_isTheSameToTheBit() throws Refusal {
    List<String> text = new ArrayList<>(Samples.sentences(2, 1200));
    text.addAll(Troubles.garbled(500));
    say(text);
    Summary expected = summary();
    startAfresh();

    List<Event> events = SampleEvents.events(new DocumentId("ana", "d"), text, true);
    for (int i = 0; i < events.size() - 1; i++) {
      engine = i % 97 == 0 ? engine(Troubles.MODEL) : engine;
      apply(event(Kind.PARTIAL, "x1 x2 x3"));
      engine.apply(events.get(i), 0);
    }
    assertThat(summary()).isEqualTo(expected);
    assertThat(changes()).containsExactly("HIGH_PERPLEXITY RAISED");
    assertThat(readings).hasSize(events.size() - 1);
  }

  @Test
  void correction_leavesWhatTheCorrectedTextWouldHave() throws Refusal {
    List<String> opening = Samples.sentences(3, 400);
    say(opening);
    say(List.of("w1 w2", "w3"));
    Summary expected = summary();
    startAfresh();

    say(opening);
    say(List.of(String.join(" ", Troubles.foreign(100)), "w3"));
    engine = engine(Troubles.MODEL);
    apply(event(Kind.CORRECTION, "w1 w2").setSegment((long) opening.size()));

    assertThat(changes()).containsExactly("HIGH_OOV_RATE RAISED", "HIGH_OOV_RATE RECOVERED");
    assertThat(summary()).isEqualTo(expected);
  }

  @Test
  void modelWithoutThresholds_endsTheAlertsOfTheOneBefore_andKeepsTheFigures() throws Refusal {
    say(Troubles.foreign(300));
    engine = engine(Troubles.MODEL.withDevRanges(null));
    say(Troubles.foreign(300));

    assertThat(changes()).containsExactly("HIGH_OOV_RATE RAISED", "HIGH_OOV_RATE RECOVERED");
    assertThat(summary().getRecentOovRate()).isEqualTo(1);
  }

  @Test
  void cacheHits_areRepeatedWordsKnownOrNot() throws Refusal {
    say(List.of("w1 x1 w1", "x1 w2 w1"));

    assertThat(readings).extracting(DocumentUpdate::cacheHits).containsExactly(1, 2);
  }

  @Test
  void hintsForAUser_openNoDocument_andSoGiveNoReading() throws Refusal {
    apply(event(Kind.HINTS, null).setHints(List.of("w1")).setScope(Scope.USER));

    assertThat(readings).isEmpty();
  }
}
