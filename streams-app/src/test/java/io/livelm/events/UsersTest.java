package io.livelm.events;

import static io.livelm.events.Session.event;
import static io.livelm.events.Session.sentence;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.livelm.avro.Event;
import io.livelm.avro.Kind;
import io.livelm.avro.Scope;
import io.livelm.avro.Scores;
import io.livelm.events.Storage.Store;
import io.livelm.repair.KnownHint;
import io.livelm.training.Samples;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Profiles, hints and erasure. */
class UsersTest {
  private static final double UNHEARD = -9;

  private final Session session = new Session(1);
  private final StoredViews views = new StoredViews(Samples.MODEL, session.storage);

  @Test
  void profile_primesTheUsersNextDocument_andNobodyElses() throws Refusal {
    double before = session.logProb("an", "next", "w1 tirzepatide");
    session.apply(sentence("w1 tears"));
    session.apply(event(Kind.CORRECTION, "w1 tirzepatide").setSegment(0L));
    assertThat(session.logProb("ana", "next", "w1 tirzepatide")).isEqualTo(before);
    session.apply(event(Kind.END, null));

    assertThat(session.logProb("ana", "next", "w1 tirzepatide")).isGreaterThan(-3);
    assertThat(views.profile("ana").unigrams())
        .extracting("word")
        .containsExactly("w1", "tirzepatide", "</s>");
    for (String other : new String[] {"an", "anab", null}) {
      assertThat(session.logProb(other, "next", "w1 tirzepatide")).isEqualTo(before);
    }
  }

  @Test
  void profile_thatChangesMeanwhile_leavesAnOpenDocumentAlone() throws Refusal {
    session.apply(event(Kind.END, "w1 first").setDocument("a"));
    session.apply(sentence("w2"));
    double before = session.logProb("ana", "d", "first second");
    session.apply(event(Kind.END, "first second").setDocument("b"));
    for (int restarts = 0; restarts < 10; restarts++) {
      assertThat(session.logProb("ana", "d", "first second")).isEqualTo(before);
    }
  }

  @Test
  void profile_atEveryLimit_fitsInARecord() throws Refusal {
    List<String> hints =
        IntStream.range(0, 1000).mapToObj(i -> padded(i, Limits.HINT_BYTES)).toList();
    session.apply(hints(Scope.USER, hints));
    for (int document = 0; document < 3; document++) {
      List<String> words =
          IntStream.range(document * 2000, document * 2000 + 2000)
              .mapToObj(i -> padded(i, i % 100 == 0 ? 1000 : 48))
              .toList();
      session.apply(event(Kind.END, String.join(" ", words)));
    }
    assertThat(values(Store.PROFILES))
        .singleElement()
        .satisfies(value -> assertThat(value.length()).isBetween(800_000, Limits.RECORD_BYTES));
  }

  private static String padded(int number, int length) {
    return String.format(Locale.ROOT, "w%0" + (length - 1) + "d", number);
  }

  @Test
  void hints_takeEffectAtOnce_inTheirScopeOnly() throws Refusal {
    session.apply(sentence("w1"));
    session.apply(sentence("w1").setDocument("e"));
    session.apply(event(Kind.HINTS, "Acme Robotics, zebra"));
    session.apply(hints(Scope.USER, List.of("Tirzepatide")).setDocument("ana"));

    assertThat(session.logProb("ana", "d", "zebra")).isGreaterThan(-3);
    assertThat(session.logProb("ana", "d", "acme robotics")).isGreaterThan(-0.2);
    assertThat(session.logProb("ana", "e", "zebra")).isLessThan(UNHEARD);
    for (String document : List.of("d", "e", "later")) {
      assertThat(session.logProb("ana", document, "tirzepatide")).isGreaterThan(-3);
    }
    assertThat(session.logProb("bo", "d", "tirzepatide")).isLessThan(UNHEARD);
    assertThat(views.document(new DocumentId("ana", "ana"))).isNull();
    session.apply(event(Kind.END, null));
    assertThat(session.logProb("ana", "d", "zebra")).isLessThan(UNHEARD);
  }

  @Test
  void hints_beyondTheLimits_areRefused() {
    List<String> many = IntStream.rangeClosed(0, KnownHint.LIMIT).mapToObj(i -> "h" + i).toList();
    assertThatThrownBy(() -> session.apply(hints(Scope.DOCUMENT, many)))
        .hasMessageContaining("more than 10,000 hints");
    assertThatThrownBy(() -> session.apply(hints(Scope.USER, List.of("long ".repeat(50)))))
        .hasMessageContaining("a hint is too long");
    assertThat(values(Store.values())).isEmpty();
  }

  @Test
  void erase_closesTheUsersDocuments_andLeavesNoWordInAnyStore() throws Refusal {
    double unprimed = session.logProb("ana", "next", "secret");
    session.apply(event(Kind.END, "w1 secret").setDocument("closed"));
    session.apply(hints(Scope.USER, List.of("secret")));
    session.apply(sentence("secret ".repeat(2000)).setSeq(0L));
    session.apply(sentence("kept").setUser("anab"));

    Event.Builder erase = event(Kind.ERASE, null).setDocument("ana").setSeq(0L);
    Outcome.Scored outcome = (Outcome.Scored) session.apply(erase);

    assertThat(outcome.closed())
        .extracting(Scores::getDocument, Scores::getKind, Scores::getOovs)
        .containsExactly(tuple("d", Kind.END, 2000L));
    assertThat(values(Store.values()))
        .noneMatch(value -> value.contains("secret"))
        .anyMatch(value -> value.contains("kept"));
    assertThat(views.profile("ana")).isNull();
    assertThat(session.logProb("ana", "d", "secret")).isEqualTo(unprimed);
    assertThat(session.apply(sentence("secret").setSeq(0L))).isInstanceOf(Outcome.Repeat.class);
    assertThat(session.apply(erase)).isInstanceOf(Outcome.Repeat.class);
  }

  private static Event.Builder hints(Scope scope, List<String> phrases) {
    return event(Kind.HINTS, null).setScope(scope).setHints(phrases);
  }

  private List<String> values(Store... stores) {
    List<String> values = new ArrayList<>();
    for (Store store : stores) {
      session
          .storage
          .keys(store, new byte[0])
          .forEach(key -> values.add(new String(session.storage.get(store, key), ISO_8859_1)));
    }
    return values;
  }
}
