package io.livelm.events;

import static io.livelm.events.Session.event;
import static io.livelm.events.Session.sentence;
import static org.assertj.core.api.Assertions.assertThat;

import io.livelm.adapt.LanguageModel;
import io.livelm.avro.Alert;
import io.livelm.avro.AlertKind;
import io.livelm.avro.Event;
import io.livelm.avro.Kind;
import io.livelm.training.Samples;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RepetitionTest {
  private static final LanguageModel MODEL = Samples.MODEL.withDevRanges(null);
  private static final String SPEECH =
      IntStream.range(0, 40).mapToObj(i -> "w" + i).collect(Collectors.joining(" ", "", " "));
  private static final String LOOP = "you know ".repeat(20);

  private final MemoryStorage storage = new MemoryStorage();
  private final List<DocumentUpdate> updates = new ArrayList<>();

  /** Each event meets a new engine, which has only the stores to go by. */
  private void apply(Event.Builder event) throws Refusal {
    new EventEngine(Scoring.of(MODEL), storage, Long.MAX_VALUE, false, updates::add)
        .apply(event.build(), 0);
  }

  private List<String> alerts() {
    return updates.stream()
        .flatMap(update -> update.alerts().stream())
        .map(RepetitionTest::describe)
        .toList();
  }

  private static String describe(Alert alert) {
    assertThat(alert.getKind()).isEqualTo(AlertKind.REPETITION);
    return alert.getState() + " at " + alert.getPosition() + ": " + alert.getValue();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 7, 1000})
  void alerts_doNotDependOnHowTheTextIsCutIntoEvents(int size) throws Refusal {
    List<String> words = List.of((SPEECH + LOOP + SPEECH + LOOP).strip().split(" "));
    for (int i = 0; i < words.size(); i += size) {
      apply(event(Kind.PARTIAL, LOOP));
      apply(
          event(Kind.FINAL, String.join(" ", words.subList(i, Math.min(i + size, words.size())))));
      apply(event(Kind.HINTS, "acme"));
    }
    apply(event(Kind.END, null));

    assertThat(alerts())
        .containsExactly(
            "RAISED at 55: 15.0",
            "RECOVERED at 110: 40.0",
            "RAISED at 135: 15.0",
            "CLOSED at 161: 40.0");
    assertThat(updates.get(updates.size() - 1).summary().getAlerts())
        .containsExactly(AlertKind.REPETITION);
  }

  @Test
  void correction_endsALoopOrMakesOne() throws Refusal {
    apply(sentence(SPEECH));
    apply(sentence(LOOP));
    apply(sentence("w1"));
    apply(event(Kind.CORRECTION, "you know").setSegment(1L));
    apply(event(Kind.CORRECTION, "w2").setSegment(2L));
    apply(event(Kind.CORRECTION, LOOP).setSegment(2L));
    apply(event(Kind.ERASE, null));

    assertThat(alerts())
        .containsExactly(
            "RAISED at 56: 15.0",
            "RECOVERED at 46: null",
            "RAISED at 85: 42.0",
            "CLOSED at 85: 42.0");
  }

  @Test
  void loop_inAUsersEarlierDocument_doesNotCount() throws Refusal {
    apply(event(Kind.END, "no ".repeat(14)));
    apply(event(Kind.FINAL, "no no no"));
    apply(event(Kind.FINAL, "no no no"));

    assertThat(alerts()).isEmpty();
  }
}
