package io.livelm.cli.demo;

import static org.assertj.core.api.Assertions.assertThat;

import io.livelm.avro.Event;
import io.livelm.avro.Kind;
import io.livelm.repair.Hypothesis;
import io.livelm.repair.LiveTranscript;
import io.livelm.repair.Meetings;
import io.livelm.repair.Repair;
import io.livelm.repair.Repairer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class MishearingsTest {
  static Stream<String> texts() {
    return Stream.of(
        "We think that Pelosi had a very good quarter.",
        "Wir haben gestern mit der Firma gesprochen.",
        "我们今天开会。".repeat(30),
        "a b c\n".repeat(40) + "Genentech",
        "...",
        DemoText.manual(Path.of(".."), warning -> {}).heldOut());
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("texts")
  void first_isRepairedWithinAMinute_evenAtAWordASecond(String text) {
    Mishearings mishearings = Mishearings.of(text, Meetings.MODEL, 1);
    Script script = new Script(1, false);
    script.hint("d", mishearings.hints());
    script.speak("d", mishearings.in(mishearings.said()));

    LiveTranscript transcript = new Repairer(Meetings.MODEL).newTranscript();
    List<Repair> repairs = new ArrayList<>();
    for (Script.Cue cue : script.cues()) {
      Event event = cue.event();
      if (event.getKind() == Kind.HINTS) {
        transcript.hint(event.getHints());
      } else if (event.getText() != null && cue.time().compareTo(Duration.ofMinutes(1)) < 0) {
        Hypothesis heard = new Hypothesis(event.getText(), event.getEndOfSentence(), List.of());
        repairs.addAll(transcript.addFinal(heard).repairs());
      }
    }

    Mishearings.Mishearing first = mishearings.all().get(0);
    assertThat(repairs)
        .anyMatch(each -> each.from().equals(first.heard()) && each.to().equals(first.spelling()));
  }

  @Test
  void aNameOrElseTheRarestWordOfEachStretch_isMisheard_andOnlyTheFirstHintSaysHow() {
    String filler = "the customer had a good quarter ".repeat(10);
    String text = "Photosynthetic Mitch " + filler + "tacrolimus " + filler;

    Mishearings mishearings = Mishearings.of(text, Meetings.MODEL, 15);

    assertThat(mishearings.hints()).containsExactly("Mitch = mich", "tacrolimus");
    assertThat(mishearings.in(mishearings.said()))
        .startsWith("photosynthetic", "mich")
        .contains("takro limus");
  }
}
