package io.livelm.events;

import static io.livelm.events.Session.event;
import static io.livelm.events.Session.sentence;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.livelm.adapt.Retention;
import io.livelm.avro.Alternative;
import io.livelm.avro.Event;
import io.livelm.avro.Kind;
import io.livelm.avro.RankedAlternative;
import io.livelm.avro.ScoredWord;
import io.livelm.avro.Scores;
import io.livelm.avro.TimedWord;
import io.livelm.training.Samples;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

/** Partials, corrections and alternatives. */
class RevisionsTest {
  private final Session session = new Session(1);

  @Property(seed = "1", tries = 15, shrinking = ShrinkingMode.OFF)
  void partials_inAnySequence_leaveTheFinalScoresUnchanged(@ForAll long seed) throws Refusal {
    Random random = new Random(seed);
    Session plain = new Session(seed);
    Session busy = new Session(seed + 1);
    long seq = 0;
    for (Event.Builder each : script(random)) {
      String document = random.nextBoolean() ? "d" : each.getDocument();
      while (random.nextInt(3) > 0) {
        Event.Builder partial = event(Kind.PARTIAL, text(random)).setDocument(document);
        busy.apply(
            partial
                .setEndOfSentence(random.nextBoolean())
                .setSeq(random.nextBoolean() ? Long.valueOf(seq++) : null));
      }
      assertThat(busy.answer(each)).isEqualTo(plain.answer(each));
    }
  }

  @Property(seed = "2", tries = 25, shrinking = ShrinkingMode.OFF)
  void corrections_giveTheLaterScoresOfTheRightText(@ForAll long seed) throws Refusal {
    Random random = new Random(seed);
    Session right = new Session(seed);
    Session corrected = new Session(seed + 1);
    List<Event.Builder> owed = new ArrayList<>();
    for (Event.Builder each : script(random)) {
      Scores expected = right.answer(each);
      boolean mine = each.getKind() == Kind.FINAL && each.getDocument().equals("d");
      if (each.getKind() == Kind.END || each.getText().length() > 500 || random.nextInt(8) == 0) {
        while (!owed.isEmpty()) {
          corrected.apply(owed.remove(random.nextInt(owed.size())));
        }
      }
      if (mine && each.getText().length() < 500 && random.nextInt(4) == 0) {
        Scores wrong = corrected.answer(Event.newBuilder(each).setText(text(random)));
        owed.add(event(Kind.CORRECTION, each.getText()).setSegment(wrong.getSegment()));
      } else if (owed.isEmpty()) {
        assertThat(corrected.answer(each)).isEqualTo(expected);
      } else {
        corrected.apply(each);
      }
    }
  }

  /**
   * Finals of every sort, hints, and other documents that change the profile; then the next one.
   */
  private static List<Event.Builder> script(Random random) {
    List<Event.Builder> events = new ArrayList<>();
    events.add(event(Kind.END, text(random)).setDocument("before"));
    if (random.nextInt(5) == 0) {
      // The rest then happens around the position at which a document first forgets.
      for (int i = 0; i < 4; i++) {
        events.add(event(Kind.FINAL, "w1 w2 w3 w4 ".repeat(Retention.SPAN / 8 - 10)));
      }
    }
    for (int i = 0; i < 120; i++) {
      events.add(
          switch (random.nextInt(25)) {
            case 0 -> event(Kind.HINTS, text(random));
            case 1 -> event(Kind.END, text(random)).setDocument("other");
            default -> event(Kind.FINAL, text(random)).setEndOfSentence(random.nextBoolean());
          });
    }
    events.add(event(Kind.END, ""));
    events.add(sentence(text(random)).setDocument("after"));
    return events;
  }

  private static String text(Random random) {
    return random.nextInt(4) == 0
        ? ""
        : String.join("\n", Samples.sentences(random.nextInt(6), 1 + random.nextInt(25)));
  }

  @Test
  void partial_isScoredAsTheFinalWouldBe_andCarriesTheNextNumber() throws Refusal {
    Scores first = session.answer(event(Kind.FINAL, "w1"));
    Scores partial = session.answer(event(Kind.PARTIAL, "zebra w2 zebra"));
    Scores last = session.answer(event(Kind.FINAL, "zebra w2 zebra"));
    assertThat(partial.getWords()).isEqualTo(last.getWords());
    assertThat(partial.getSegment()).isEqualTo(last.getSegment()).isOne();
    assertThat(partial.getPerplexity()).isEqualTo(first.getPerplexity());
  }

  @Test
  void correction_answersWithTheNewWordsAndTheWholeTotals() throws Refusal {
    session.apply(sentence("w1").setSeq(0L));
    session.apply(sentence("w2 w3").setSeq(1L));
    session.apply(sentence("w4").setSeq(2L));
    Scores answer = session.answer(event(Kind.CORRECTION, "zebra").setSegment(1L).setSeq(3L));
    assertThat(answer.getWords())
        .extracting("word", "position")
        .containsExactly(tuple("zebra", 2L), tuple("</s>", 3L));
    assertThat(answer).extracting("segment", "tokens", "oovs").containsExactly(1L, 5L, 1L);
    for (long seq = 0; seq < 4; seq++) {
      assertThat(session.apply(sentence("again").setSeq(seq))).isInstanceOf(Outcome.Repeat.class);
    }
  }

  @Test
  void correction_reachesAsFarAsStated_andIsRefusedBeyond() throws Refusal {
    int finals = 2 * DocumentStore.FOLD_LAG / 8;
    for (int i = 0; i < finals; i++) {
      session.apply(sentence("w1 w2 w3 w4 w5 w6 w7"));
    }
    assertThat(session.answer(event(Kind.CORRECTION, "w1").setSegment(finals / 2L)).getWords())
        .hasSize(2);
    assertThatThrownBy(
            () ->
                session.apply(event(Kind.CORRECTION, "w1").setSegment(finals / 2L - 1).setSeq(9L)))
        .hasMessageContainingAll("too far back", "1024 tokens");
    assertThatThrownBy(() -> session.apply(event(Kind.CORRECTION, "w1").setSegment((long) finals)))
        .hasMessageContaining("there is no final " + finals);
    assertThat(session.answer(sentence("w1").setSeq(9L)).getSegment()).isEqualTo(finals);
  }

  @Test
  void alternatives_areAllRanked_andTheWinnerIsLearned() throws Refusal {
    Session plain = new Session(2);
    plain.apply(sentence("w1 tirzepatide w2"));
    session.apply(sentence("w1 tirzepatide w2"));
    List<Alternative> guesses =
        List.of(
            new Alternative("w1 tears appetite", -1.0, null),
            new Alternative("W1 tirzepatide", -2.0, null),
            new Alternative("w1", -500.0, null));
    Scores answer = session.answer(sentence(null).setAlternatives(guesses));
    assertThat(answer.getAlternatives())
        .extracting(RankedAlternative::getIndex)
        .containsExactly(1, 0, 2);
    assertThat(answer.getWords()).isEqualTo(plain.answer(sentence("w1 tirzepatide")).getWords());
    RankedAlternative best = answer.getAlternatives().get(0);
    double logProb = answer.getWords().stream().mapToDouble(ScoredWord::getLogProb).sum();
    assertThat(best.getTotal())
        .isCloseTo(Samples.MODEL.reranking().total(-2, logProb, 2), within(1e-9));
    assertThat(session.answer(sentence("tears w2"))).isEqualTo(plain.answer(sentence("tears w2")));
  }

  @Test
  void parts_ofOneSeq_areEachAcceptedOnce() throws Refusal {
    List<Boolean> accepted = new ArrayList<>();
    for (int part : new int[] {0, 1, 0, 1, 2, 2}) {
      accepted.add(
          session.apply(event(part == 2 ? Kind.PARTIAL : Kind.FINAL, "w1").setSeq(5L).setPart(part))
              instanceof Outcome.Scored);
    }
    assertThat(accepted).containsExactly(true, true, false, false, true, false);
  }

  @Test
  void wordTimes_followTheirWordsThroughTheTokenizer() throws Refusal {
    List<TimedWord> times = new ArrayList<>();
    for (String word : List.of("hello", ",", "um", "and/or", "中文", "Then.")) {
      times.add(new TimedWord(word, (double) times.size(), null, 0.5));
    }
    assertThat(
            session.answer(sentence("Hello, and/or untimed 中文. Then").setWords(times)).getWords())
        .extracting(word -> word.getWord() + "@" + word.getStart())
        .containsExactly(
            "hello@0.0",
            "and@3.0",
            "or@3.0",
            "untimed@null",
            "中@4.0",
            "文@4.0",
            "</s>@null",
            "then@5.0",
            "</s>@null");
  }
}
