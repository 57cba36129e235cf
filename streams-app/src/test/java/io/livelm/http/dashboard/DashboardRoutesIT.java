package io.livelm.http.dashboard;

import static io.livelm.http.dashboard.Browser.eventually;
import static io.livelm.http.dashboard.DashboardFixture.INTERNAL;
import static org.assertj.core.api.Assertions.assertThat;

import io.livelm.avro.Event;
import io.livelm.events.DocumentId;
import io.livelm.events.SampleEvents;
import io.livelm.http.gateway.Client;
import io.livelm.http.gateway.Client.Reply;
import io.livelm.monitoring.Troubles;
import io.livelm.training.Models;
import io.livelm.training.Samples;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The routes behind the page, against a whole service. */
class DashboardRoutesIT {
  private static DashboardFixture service;

  @BeforeAll
  static void serve(@TempDir Path data) {
    service = new DashboardFixture(data);
  }

  @AfterAll
  static void stop() {
    service.close();
  }

  @Test
  void erasure_leavesNothingOfTheUserInAnyRoute_evenIfANameIsUsedAgain() {
    service.say("closed&user=dora", "w1 secret");
    service.say("closed&user=dora", String.join(" ", Troubles.foreign(600)));
    service.say("closed&user=dora", "{'kind': 'END'}");
    assertThat(service.transcript("document=closed&user=dora")).contains("secret");
    eventually(() -> assertThat(service.internal("activity").toString()).contains("dora"));

    service.erase("dora");

    assertThat(service.transcript("document=closed&user=dora")).isEmpty();
    assertThat(service.internal("documents?search=dora").get("page")).isEmpty();
    eventually(() -> assertThat(service.internal("activity").toString()).doesNotContain("dora"));
    service.say("closed&user=dora", "{'kind': 'HINTS', 'hints': ['acme']}");
    assertThat(service.transcript("document=closed&user=dora")).isEmpty();
    service.say("closed&user=dora", "w2");
    assertThat(service.transcript("document=closed&user=dora")).containsExactly("w2", "</s>");
  }

  @Test
  void transcript_amongOtherDocumentsWords_isWhole_orItsEndIfLimited() {
    List<String> sentences = Samples.sentences(7, 700);
    List<Event> events = new ArrayList<>();
    for (Event event : SampleEvents.events(new DocumentId(null, "a/b"), sentences, true)) {
      // Its answers have the same key.
      Event.Builder other = Event.newBuilder().setUser("a").setDocument("b").setText("w0");
      events.addAll(List.of(other.build(), event));
    }
    // So have its summaries, and the one that is written last stays.
    service.send(events.subList(0, events.size() - 1));
    service.say("b&user=a", "w0");
    service.say("a%2Fb", "{'kind': 'END'}");
    List<String> tokens = Models.tokens(7, 700);

    assertThat(service.transcript("document=a%2Fb")).isEqualTo(tokens);
    List<String> end = service.transcript("document=a%2Fb&limit=300");
    assertThat(end).hasSizeBetween(299, 301);
    assertThat(tokens).endsWith(end.toArray(String[]::new));
  }

  @Test
  void metrics_countRequestsByRoute_withNoNameInThem() {
    service.say("private-name&user=private-user", "w1");
    service.get("/private-path");

    eventually(
        () ->
            assertThat(service.get("/metrics").body())
                .contains("route=\"POST /v1/documents/{id}/events\",status=\"200\"")
                .contains("route=\"other\",status=\"404\"")
                .doesNotContain("private"));
    assertThat(new Client(service.url()).get(INTERNAL + "activity").status()).isEqualTo(401);
  }

  @Test
  void metrics_countTheRepairsOfFinals_bySource() {
    service.say("counted", "{'kind': 'HINTS', 'hints': ['Okonkwo = oh conk woe']}");
    service.say("counted", "{'kind': 'PARTIAL', 'text': 'oh conk woe'}");
    service.say("counted", "oh conk woe w1 oh conk woe");

    assertThat(service.get("/metrics").body().lines())
        .contains(
            "livelm_repairs_total{source=\"hint\"} 2.0",
            "livelm_repairs_total{source=\"profile\"} 0.0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "files/Segment.class | | 404 | no such file",
        "files/absent.js | | 404 | no such file",
        "documents?sort=size | | 400 | ?sort must be one of",
        "transcript | | 400 | empty",
        "word | {} | 400 | no word to explain",
        "word | null | 400 | not a passage",
        "steps | {'words': [null]} | 400 | no token",
        "steps | {'position': -1} | 400 | out of range",
        "typed | {'hints': [null]} | 400 | a hint is text",
        "tokens | [] | 400 | not a text",
        "repairs | {'text': 'a'} | 400 | needs text, words and repairs",
        "repairs | {'text': 'a', 'words': ['a'], 'repairs': [{}]} | 400 | needs from, to",
        "typed | {'memory': [7]} | 400 | from 0 to 1",
      })
  void badRequest_isToldItsFault(String route, String body, int status, String reason) {
    Reply reply =
        body == null ? service.get(INTERNAL + route) : service.post(INTERNAL + route, body);

    assertThat(reply.body()).contains(reason);
    assertThat(reply.status()).isEqualTo(status);
  }
}
