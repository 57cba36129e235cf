package io.livelm.events;

import static io.livelm.events.Session.event;
import static io.livelm.events.Session.sentence;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.livelm.avro.Alternative;
import io.livelm.avro.Event;
import io.livelm.avro.Kind;
import io.livelm.avro.Scope;
import io.livelm.avro.ScoredWord;
import io.livelm.avro.Scores;
import io.livelm.avro.TextRepair;
import io.livelm.events.Storage.Store;
import io.livelm.repair.KnownHint;
import io.livelm.repair.LiveTranscript;
import io.livelm.repair.Meetings;
import io.livelm.repair.Meetings.Sentence;
import io.livelm.repair.RepairedText;
import io.livelm.repair.Repairer;
import io.livelm.repair.UserMemory;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class RepairEventsTest {
  private static final Repairer REPAIRER = new Repairer(Meetings.MODEL);
  private static final Scoring REPAIRING = new Scoring(Meetings.MODEL, REPAIRER);
  private static final String HEARD = "This morning tack roll a mus had a very good quarter.";
  private static final String SAID = "This morning tacrolimus had a very good quarter.";

  private final Session session = new Session(1, REPAIRING);

  private static Event.Builder hints(Scope scope, List<String> hints) {
    return event(Kind.HINTS, null).setScope(scope).setHints(hints);
  }

  private static Event.Builder correction(long segment, String text) {
    return event(Kind.CORRECTION, text).setSegment(segment);
  }

  @Property(tries = 3, seed = "1")
  void engine_thatRestartsAndGetsPartials_repairsAsTheLibraryDoes(@ForAll long seed)
      throws Refusal {
    Session restarting = new Session(seed, REPAIRING);
    Random random = new Random(seed);
    UserMemory user = UserMemory.NONE;
    List<String> hints = Meetings.HINTS.subList(0, 2);
    restarting.apply(hints(Scope.USER, hints));
    int repairs = 0;
    for (int document = 0; document < 2; document++) {
      LiveTranscript library = REPAIRER.newTranscript(user);
      library.hint(hints);
      List<Sentence> meeting = Meetings.meeting(seed + document, 40);
      for (int i = 0; i < meeting.size(); i++) {
        String heard = meeting.get(i).heard();
        restarting.apply(event(Kind.PARTIAL, "Serona " + heard));
        RepairedText expected = library.addFinal(heard);
        assertSame(restarting.answer(sentence(heard)), expected);
        repairs += expected.repairs().size();
        if (random.nextInt(3) == 0) {
          int segment = Math.max(0, i - random.nextInt(4));
          String text =
              random.nextInt(5) == 0 ? meeting.get(segment).heard() : meeting.get(segment).said();
          library.correct(segment, text);
          restarting.apply(correction(segment, text));
        }
      }
      user = library.close();
      restarting.apply(event(Kind.END, null));
    }
    assertThat(repairs).isPositive();
  }

  private static void assertSame(Scores answer, RepairedText expected) {
    assertThat(answer.getText()).isEqualTo(expected.text());
    assertThat(answer.getRepairs())
        .isEqualTo(
            expected.repairs().stream()
                .map(
                    r ->
                        new TextRepair(
                            r.from(), r.to(), r.offset(), r.probability(), r.source().toString()))
                .toList());
    assertThat(
            answer.getWords().stream().map(w -> List.of(w.getLogProb(), w.getErrorProbability())))
        .isEqualTo(
            expected.words().stream()
                .map(w -> List.of(w.score().logProb(), w.errorProbability()))
                .toList());
  }

  @Property(tries = 2, seed = "2")
  void oneUsersCorrections_neverReachAnother(@ForAll long seed) throws Refusal {
    Session shared = new Session(seed, REPAIRING);
    Session alone = new Session(seed, REPAIRING);
    long segment = 0;
    for (Sentence each : Meetings.meeting(seed, 30)) {
      shared.apply(sentence(each.heard()));
      shared.apply(correction(segment++, each.said()));
      for (String other : new String[] {"an", "anab", null}) {
        Event.Builder event = sentence(each.heard()).setUser(other).setDocument("d" + segment / 10);
        assertThat(shared.answer(event)).isEqualTo(alone.answer(event));
      }
    }
  }

  @Property(tries = 2, seed = "3")
  void withoutRepair_scoresAreThoseOfTheModelAlone(@ForAll long seed) throws Refusal {
    Session plain = new Session(seed, Scoring.of(Meetings.MODEL));
    plain.apply(hints(Scope.DOCUMENT, List.of("Monro")));
    var document = Meetings.MODEL.newDocument();
    document.expect(List.of("monro"));
    for (Sentence each : Meetings.meeting(seed, 30)) {
      Scores answer = plain.answer(sentence(each.heard()));
      assertThat(answer.getText()).isNull();
      assertThat(answer.getRepairs()).isNull();
      assertThat(answer.getWords().stream().map(ScoredWord::getLogProb))
          .isEqualTo(
              document.ended(Meetings.MODEL.tokenize(each.heard())).stream()
                  .map(token -> document.add(token).logProb())
                  .toList());
    }
  }

  @Test
  void correction_teachesADocumentThatBeginsWhileItsOwnIsOpen_untilErased() throws Refusal {
    session.apply(sentence(HEARD));
    session.apply(correction(0, SAID));
    assertThat(session.answer(sentence(HEARD).setDocument("e")).getText()).isEqualTo(SAID);

    session.apply(event(Kind.ERASE, null).setDocument("ana"));
    for (Store store : EnumSet.complementOf(EnumSet.of(Store.DOCUMENTS))) {
      assertThat(session.storage.size(store)).isZero();
    }
    assertThat(session.answer(sentence(HEARD)).getText()).isEqualTo(HEARD);
  }

  @Test
  void closing_leavesNothingOfADocumentWithoutAUser() throws Refusal {
    session.apply(hints(Scope.DOCUMENT, Meetings.HINTS).setUser(null));
    session.apply(sentence(HEARD).setUser(null));
    session.apply(correction(0, SAID).setUser(null));
    session.apply(event(Kind.END, null).setUser(null));
    for (Store store : EnumSet.complementOf(EnumSet.of(Store.DOCUMENTS))) {
      assertThat(session.storage.size(store)).isZero();
    }
  }

  @Test
  void replay_keepsTheRepairsOfLaterFinals_andMakesNoNewOnes() throws Refusal {
    session.apply(sentence(HEARD));
    long tokens = position(session.answer(sentence(HEARD)));
    assertThat(position(session.answer(correction(0, SAID)))).isEqualTo(tokens - 3);
  }

  @Test
  void correction_isAnsweredWithItsText() throws Refusal {
    session.apply(sentence(HEARD));

    assertThat(session.answer(correction(0, SAID)).getText()).isEqualTo(SAID);
  }

  private static long position(Scores scores) {
    return scores.getTokens() + scores.getOovs();
  }

  @Test
  void winningAlternative_isRepaired() throws Refusal {
    session.apply(hints(Scope.DOCUMENT, List.of("Okonkwo = oh conk woe")));
    List<Alternative> guesses =
        List.of(
            new Alternative("the board", -90.0, null),
            new Alternative("ask oh conk woe", 0.0, null));
    assertThat(session.answer(event(Kind.PARTIAL, null).setAlternatives(guesses)).getText())
        .isEqualTo("ask Okonkwo");
  }

  @Test
  void tenThousandHints_areStoredInRecordsThatFit_withTheirSpelling() throws Refusal {
    List<String> hints = new ArrayList<>(List.of("McKay = mack eye"));
    IntStream.range(1, KnownHint.LIMIT).forEach(i -> hints.add("Q" + i + "я".repeat(45)));
    session.apply(hints(Scope.USER, hints));
    for (int i = 0; i < 3; i++) {
      assertThat(session.answer(sentence("ask mack eye")).getText()).isEqualTo("ask McKay");
    }
    assertThat(new StoredViews(Meetings.MODEL, session.storage).profile("ana").hints())
        .hasSize(KnownHint.LIMIT);
    for (byte[] key : session.storage.keys(Store.HINTS, new byte[0])) {
      assertThat(session.storage.get(Store.HINTS, key).length).isLessThan(Limits.RECORD_BYTES);
    }
  }

  @Test
  void event_tooLargeWithItsRepairs_isRefused_andChangesNothing() throws Refusal {
    session.apply(hints(Scope.DOCUMENT, List.of("Okonkwo".repeat(9) + " = team")));
    assertThatThrownBy(() -> session.apply(sentence("the team ".repeat(2200)).setSeq(0L)))
        .hasMessageContaining("too large to answer with its repaired text");
    assertThat(position(session.answer(sentence("the board").setSeq(0L)))).isEqualTo(3);
  }
}
