package io.livelm.http.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.livelm.events.Scoring;
import io.livelm.repair.LiveTranscript;
import io.livelm.repair.Meetings;
import io.livelm.repair.Repairer;
import io.livelm.schemas.JsonReader;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The gateway here has no Kafka behind it. */
class ScoreRouteIT {
  private static final Repairer REPAIRER = new Repairer(Meetings.MODEL);
  private static final HttpClient HTTP = HttpClient.newHttpClient();
  private static Gateway gateway;

  @BeforeAll
  static void start() {
    gateway =
        Gateway.start(
            Listener.loopback(0),
            () -> new Health(true, false, "STARTING", Map.of()),
            new Scoring(Meetings.MODEL, REPAIRER));
  }

  @AfterAll
  static void stop() {
    gateway.close();
  }

  private static HttpResponse<String> post(String body) throws Exception {
    return HTTP.send(
        HttpRequest.newBuilder(gateway.url().resolve("/v1/score"))
            .POST(HttpRequest.BodyPublishers.ofString(body))
            .build(),
        HttpResponse.BodyHandlers.ofString());
  }

  @Test
  void textWithHints_isRepaired_andNothingIsKept() throws Exception {
    String body = "{\"text\": \"We think that Monroe is ready.\", \"hints\": [\"Monro\"]}";
    JsonNode first = JsonReader.tree(post(body).body());
    assertThat(first.get("text").asText()).isEqualTo("We think that Monro is ready.");
    assertThat(first.at("/repairs/0/offset").asInt()).isEqualTo(14);
    assertThat(JsonReader.tree(post(body).body()).get("words")).isEqualTo(first.get("words"));
    assertThat(JsonReader.tree(post("We think that Monroe is ready.").body()).get("repairs"))
        .isEmpty();
  }

  @Test
  void context_isLearnedAsEarlierSentences_andAlternativesAreRanked() throws Exception {
    LiveTranscript library = REPAIRER.newTranscript();
    library.addFinal("Ask zyxt");
    double expected = library.addFinal("Ask zyxt").words().get(1).score().logProb();
    JsonNode answer =
        JsonReader.tree(
            post("{\"context\": \"Ask zyxt\", \"alternatives\": [{\"text\": \"Ask qwop\", \"score\": 0}, {\"text\": \"Ask zyxt\", \"score\": 0}]}")
                .body());
    assertThat(answer.at("/alternatives/0/index").asInt()).isEqualTo(1);
    assertThat(answer.at("/words/1/logProb").asDouble()).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "''|the body is empty",
        "{\"text\": |invalid JSON",
        "{\"hints\": [\"a\"]}|nothing to score",
        "{\"text\": \"a\", \"hints\": \"b\"}|must be a list",
        "{\"text\": \"a\", \"hint\": [\"b\"]}|must be spelled",
        "{\"text\": \"a\", \"context\": [1]}|only strings",
        "{\"text\": \"a\", \"user\": \"ana\"}|no profile is read",
        "{\"text\": \"a\", \"kind\": \"ERASE\"}|only a FINAL or a PARTIAL"
      })
  void badBody_isRefusedWithItsCause(String body, String cause) throws Exception {
    HttpResponse<String> response = post(body);
    assertThat(response.statusCode()).isEqualTo(400);
    assertThat(response.body()).contains(cause);
  }
}
