package io.livelm.http.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.livelm.avro.ScoredWord;
import io.livelm.events.DocumentId;
import io.livelm.events.SampleEvents;
import io.livelm.http.gateway.Client.Reply;
import io.livelm.kafka.cluster.Topics;
import io.livelm.service.Service;
import io.livelm.service.ServiceOptions;
import io.livelm.service.TestBroker;
import io.livelm.text.Vocabulary;
import io.livelm.training.Samples;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.net.http.WebSocketHandshakeException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The routes of a whole service. */
class GatewayIT {
  private static final Topics TOPICS = new Topics("gateway");
  private static final String D = "/v1/documents/";

  @TempDir static Path folder;
  private static Service service;
  private static Client client;

  @BeforeAll
  static void serve() {
    service = new Service(Samples.MODEL, ServiceOptions.local(folder.resolve("data"), TOPICS, 2));
    service.awaitReady();
    client = new Client(service.httpUrl());
  }

  @AfterAll
  static void stop() {
    service.close();
  }

  private static List<String> words(JsonNode answers) {
    return answers.findValuesAsText("word");
  }

  @Test
  void post_isInKafkaOnceAcknowledged_andSummarizedOnceAnswered() {
    String path = D + "a%2Fb%20%23+%25%C3%A9";
    DocumentId id = new DocumentId("a&na", "a/b #+%é");

    assertThat(client.post(path + "/events?user=a%26na", "W1, w2!").status()).isEqualTo(202);
    Reply answer = client.post(path + "/events?user=a%26na&wait=true", "{'kind': 'END'}");

    assertThat(answer.json().get("tokens").asInt()).isEqualTo(3);
    assertThat(
            SampleEvents.words(TestBroker.of(id, TestBroker.scores(service.cluster(), TOPICS, 2))))
        .isEqualTo(SampleEvents.expected(List.of("w1 w2")));
    JsonNode summary = client.get(path + "?user=a%26na").json();
    assertThat(summary.toString())
        .contains("\"document\":\"a/b #+%é\"", "\"closed\":true", "\"tokens\":3");
    assertThat(client.get("/v1/documents?user=a%26na").json().get("documents"))
        .containsExactly(summary);
    assertThat(client.get(path).status()).isEqualTo(404);
  }

  @Test
  void wait_answersForRepeatsAndRefusalsToo() {
    String path = D + "wait/events?wait=true";

    assertThat(words(client.post(path + "&seq=5", "{'text': 'w1'}").json())).containsExactly("w1");
    Reply repeat = client.post(path, "{'text': 'w1', 'seq': 5}");
    Reply late = client.post(path, "{'text': 'w1', 'seq': 4}");

    assertThat(repeat.status()).isEqualTo(200);
    assertThat(repeat.json().get("repeat").asBoolean()).isTrue();
    assertThat(late.status()).isEqualTo(422);
    assertThat(late.json().get("error").asText()).contains("late");
  }

  @Test
  void recognizerMessage_sentTwice_countsEachOfItsEventsOnce() {
    String path = D + "whisper/events?format=whisper&seq=0&wait=true";
    String message =
        "{'segments': [{'text': 'w1', 'words': [{'word': 'w1', 'start': 2.5}]}, {'text': 'w2.'}]}";

    JsonNode first = client.post(path, message).json();
    JsonNode second = client.post(path, message).json();

    assertThat(words(first)).containsExactly("w1", "w2", "</s>");
    assertThat(first.at("/0/words/0/start").asDouble()).isEqualTo(2.5);
    assertThat(second.findValuesAsText("repeat")).containsExactly("true", "true");
    assertThat(client.get(D + "whisper").json().get("tokens").asInt()).isEqualTo(3);
  }

  @Test
  void wholeFile_isReadByItsContentOrType() {
    String captions =
        "WEBVTT\n\n00:01.000 --> 00:02.000\n<v Ana>w1 w2.\n\n00:02.000 --> 00:03.000\n[Music]\n";
    String batch = "{'results': {'transcripts': [{'transcript': 'w1 w2'}]}}";

    List<Reply> replies =
        List.of(
            client.post(D + "file1/events?format=auto&wait=true", captions),
            client.post(D + "file2/events?wait=true", captions, "Content-Type", "text/vtt"),
            client.post(D + "file3/events?wait=true", batch),
            client.post(D + "file4/events?format=aws&wait=true", batch + " ".repeat(2 << 20)),
            client.post(D + "file5/events?field=said&wait=true", "id,said\n1,w1 w2"));

    assertThat(replies)
        .allSatisfy(reply -> assertThat(words(reply.json())).containsExactly("w1", "w2", "</s>"));
    assertThat(client.post(D + "file6/events?format=auto", "id,said\n1,w1 w2").status())
        .isEqualTo(400);
    assertThat(client.post(D + "file6/events?format=text", "w1\n".repeat(3 << 20)).status())
        .isEqualTo(413);
    assertThat(client.get(D + "file6").status()).isEqualTo(404);
  }

  @Test
  void stream_remembersWhatItsFormatNeeds() throws Exception {
    String type = "{'type': 'conversation.item.input_audio_transcription.";
    try (Client.Stream stream = client.stream(D + "deltas/stream?format=openai").reading()) {
      stream.send(type + "delta', 'delta': 'w1'}");
      assertThat(words(stream.next())).containsExactly("w1");
      stream.send(type + "delta', 'delta': ' w2'}");
      assertThat(words(stream.next())).containsExactly("w1", "w2");
      stream.send(type + "completed', 'transcript': 'w1 w2'}");
      assertThat(words(stream.next())).containsExactly("w1", "w2", "</s>");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          bad/events                | {'text': 'w1'           | 400 | invalid JSON
          bad/events                | [{'text': 'w1'}]        | 400 | a JSON list
          bad/events                | {'kind': 'SHOUT'}       | 400 | "kind" must be one of
          bad/events                | {'document': 'other'}   | 400 | "document" differs
          bad/events?user=ana       | {'user': 'bo'}          | 400 | "user" differs
          bad/events?seq=1          | {'seq': 2}              | 400 | "seq" differs
          bad/events                | {'partial': 'w1'}       | 400 | has no "text"
          bad/events                | ``                      | 400 | empty
          bad/events?format=aws     | {'partial': 'w1'}       | 400 | "Transcript" is missing
          bad/events?format=siri    | {}                      | 400 | one of [vosk
          bad/events?usr=ana        | w1                      | 400 | unknown parameter 'usr'
          bad/events?user=%FF       | w1                      | 400 | not percent-encoded UTF-8
          bad/events?user=          | w1                      | 400 | "user" is empty
          bad/events?seq=-1         | w1                      | 400 | ?seq must be
          bad/event                 | w1                      | 404 | no route
          bad/next                  | w1                      | 405 | no route
          """)
  void post_badRequest_namesTheCauseAndWritesNothing(
      String path, String body, int status, String cause) {
    Reply reply = client.post(D + path, body);

    assertThat(reply.status()).isEqualTo(status);
    assertThat(reply.json().get("error").asText()).contains(cause);
    assertThat(
            client
                .post(D + "bad/events?wait=true", "{'kind': 'PARTIAL'}")
                .json()
                .get("segment")
                .asInt(-1))
        .isZero();
  }

  @Test
  void post_oversizedOrOfAnUnknownType_isRefused() {
    Reply large = client.post(D + "large/events", "w1 ".repeat(1 << 20));

    assertThat(large.status()).isEqualTo(413);
    assertThat(large.body()).contains("too large");
    assertThat(client.post(D + "large/events", "w1", "Content-Type", "audio/wav").status())
        .isEqualTo(415);
  }

  @Test
  void stream_ofManyMessages_isAnsweredInOrder_andAWatcherSeesTheSame() throws Exception {
    List<String> sentences = Samples.sentences(3, 3000);
    List<ScoredWord> expected = SampleEvents.expected(sentences);
    try (Client.Stream watcher = client.stream(D + "many/stream").reading();
        Client.Stream speaker = client.stream(D + "many/stream").reading()) {
      for (ScoredWord word : expected) {
        boolean ends = word.getWord().equals(Vocabulary.END);
        speaker.send(ends ? "{'endOfSentence': true}" : "{'text': '" + word.getWord() + "'}");
      }

      for (ScoredWord word : expected) {
        JsonNode scores = speaker.next();
        assertThat(scores.at("/words/0/logProb").asDouble()).isEqualTo(word.getLogProb());
        assertThat(watcher.next()).isEqualTo(scores);
      }
    }
  }

  @Test
  void stream_goesOnAfterABadMessage_andKnowsWhatIsResent() throws Exception {
    String second = "{'type': 'UtteranceEnd', 'channel': [1, 2]}";
    try (Client.Stream stream = client.stream(D + "two/stream?format=deepgram&seq=7").reading()) {
      stream.send("{");
      assertThat(stream.next().toString()).contains("invalid JSON", "\"message\":0");
      stream.send(second);
      assertThat(stream.next().toString()).contains("\"document\":\"two.ch2\"", "\"seq\":8");
    }
    try (Client.Stream stream = client.stream(D + "two/stream?format=deepgram&seq=8").reading()) {
      stream.send(second);
      assertThat(stream.next().get("repeat").asBoolean()).isTrue();
      stream.send("{'kind': 'END'}");
      assertThat(stream.next().toString()).contains("\"seq\":9", "\"kind\":\"END\"");
    }
  }

  @Test
  void nextAndArpa_knowTheDocumentsOwnWords() {
    client.post(D + "own/events?wait=true", "w1 zyzzyva w1 zyzzyva");

    assertThat(words(client.get(D + "own/next?prefix=zy").json())).containsExactly("zyzzyva");
    assertThat(words(client.get(D + "new/next?limit=3").json())).hasSize(3);
    assertThat(client.get(D + "own/arpa").body())
        .startsWith("\\data\\")
        .contains("zyzzyva")
        .endsWith("\\end\\\n");
    assertThat(client.get(D + "new/arpa").status()).isEqualTo(404);
    assertThat(client.get(D + "own/next?limit=0").status()).isEqualTo(400);
  }

  @Test
  void profile_primesTheNextDocument_untilItIsErased() {
    client.post(
        D + "first/events?user=bo&wait=true", "{'kind': 'END', 'text': 'w1 quokka quokka'}");

    assertThat(words(client.get("/v1/users/bo").json())).contains("quokka");
    assertThat(words(client.get(D + "second/next?user=bo&prefix=q").json())).contains("quokka");
    assertThat(client.delete("/v1/users/bo").json().get("kind").asText()).isEqualTo("ERASE");
    assertThat(client.get("/v1/users/bo").status()).isEqualTo(404);
    assertThat(client.get(D + "first?user=bo").status()).isEqualTo(404);
    assertThat(words(client.get(D + "second/next?user=bo&prefix=q").json())).isEmpty();
  }

  @Test
  void pageOfAnotherOrigin_canNeitherReadNorWrite() throws IOException {
    String other = "http://localhost:1";

    assertThat(client.post(D + "x/events", "w1", "Origin", other).status()).isEqualTo(403);
    assertThat(client.delete("/v1/users/x", "Origin", "null").status()).isEqualTo(403);
    assertThat(client.get(D + "x/next", "Sec-Fetch-Site", "cross-site").status()).isEqualTo(403);
    assertThat(client.get(D + "x/next", "Origin", service.httpUrl()).status()).isEqualTo(200);
    assertThatThrownBy(() -> client.stream(D + "x/stream", other))
        .cause()
        .isInstanceOfSatisfying(
            WebSocketHandshakeException.class,
            e -> assertThat(e.getResponse().statusCode()).isEqualTo(403));
    URI own = URI.create(service.httpUrl());
    try (Socket socket = new Socket(own.getHost(), own.getPort())) {
      String rebound =
          "GET /v1/documents HTTP/1.1\r\nHost: site.example\r\nConnection: close\r\n\r\n";
      socket.getOutputStream().write(rebound.getBytes(UTF_8));
      assertThat(socket.getInputStream()).asString(UTF_8).startsWith("HTTP/1.1 403");
    }
  }

  @Test
  void openApi_describesRoutesThatExist_andEveryReferenceResolves() {
    JsonNode api = client.get("/openapi.json").json();

    assertThat(api.findValuesAsText("$ref")).allMatch(ref -> api.at(ref.substring(1)).isObject());
    assertThat(api.get("paths")).hasSize(13);
    for (Map.Entry<String, JsonNode> path : api.get("paths").properties()) {
      for (Map.Entry<String, JsonNode> operation : path.getValue().properties()) {
        String method = operation.getKey().toUpperCase(Locale.ROOT);
        Reply reply = client.request(method, path.getKey().replace("{id}", "api"), "").join();
        assertThat(reply.body()).doesNotContain("no route");
        assertThat(operation.getValue().get("responses").has("" + reply.status()))
            .as(path.getKey())
            .isTrue();
      }
    }
  }
}
