package io.livelm.http.dashboard;

import static io.livelm.http.dashboard.Browser.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.livelm.adapt.LanguageModel;
import io.livelm.avro.Event;
import io.livelm.events.Scoring;
import io.livelm.http.gateway.AccessToken;
import io.livelm.http.gateway.Client;
import io.livelm.http.gateway.Client.Reply;
import io.livelm.http.gateway.Listener;
import io.livelm.kafka.cluster.Topics;
import io.livelm.kafka.topology.Deployment;
import io.livelm.monitoring.Troubles;
import io.livelm.repair.Repairer;
import io.livelm.schemas.Format;
import io.livelm.schemas.SchemaVersion;
import io.livelm.service.Service;
import io.livelm.service.ServiceOptions;
import io.livelm.service.TestBroker;
import io.livelm.text.Tokenizer;
import io.livelm.training.Samples;
import java.net.InetAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A whole service that has a token, for the tests of one class, and ways to talk to it. */
final class DashboardFixture implements AutoCloseable {
  static final String TOKEN = "a-token-only-for-this-test";
  static final String INTERNAL = "/internal/dashboard/";

  private static final String[] AUTHORIZED = {"Authorization", "Bearer " + TOKEN};

  /** It lets markup through as words, and has thresholds for alerts. */
  private static final LanguageModel MODEL =
      Samples.MODEL.withTokenizer(Tokenizer.WHITESPACE).withDevRanges(Troubles.MODEL.devRanges());

  private final Topics topics;
  private final Service service;
  private final Client client;

  /** With repair on, and a broker of its own. */
  DashboardFixture(Path data) {
    this(data, new Scoring(MODEL, new Repairer(MODEL)), new Topics("dashboard"), null);
  }

  /** Another service on this one's broker. */
  DashboardFixture beside(Path data, Scoring scoring) {
    return new DashboardFixture(
        data, scoring, new Topics(data.getFileName().toString()), service.cluster().address());
  }

  private DashboardFixture(Path data, Scoring scoring, Topics topics, @Nullable String broker) {
    this.topics = topics;
    Listener http =
        new Listener(
            InetAddress.getLoopbackAddress(), 0, null, new AccessToken(TOKEN, ""), null, 1000);
    Deployment deployment = Deployment.DEFAULT.withPartitions(2);
    service =
        new Service(
            scoring,
            new ServiceOptions(
                data,
                http,
                0,
                broker,
                Map.of(),
                topics,
                deployment,
                null,
                Format.AVRO,
                null,
                SchemaVersion.FIRST));
    service.awaitReady();
    client = new Client(service.httpUrl());
  }

  String url() {
    return service.httpUrl();
  }

  Reply get(String path) {
    return client.get(path, AUTHORIZED);
  }

  Reply post(String path, String body) {
    return client.post(path, body, AUTHORIZED);
  }

  void erase(String user) {
    client.delete("/v1/users/" + user, AUTHORIZED);
  }

  void send(List<Event> events) {
    TestBroker.send(service.cluster(), topics, events);
  }

  /** {@code document} is a name, perhaps followed by {@code &user=NAME}. */
  Reply say(String document, String event) {
    String path =
        document.contains("&") ? document.replace("&", "/events?") : document + "/events?";
    return client.post("/v1/documents/" + path + "&wait=true", event, AUTHORIZED);
  }

  JsonNode internal(String route) {
    Reply reply = client.get(INTERNAL + route, AUTHORIZED);
    assertThat(reply.status()).as(reply.body()).isEqualTo(200);
    return reply.json();
  }

  List<String> transcript(String query) {
    List<String> words = new ArrayList<>();
    for (JsonNode segment : internal("transcript?" + query).get("segments")) {
      segment.get("words").forEach(word -> words.add(word.get(0).asText()));
    }
    return words;
  }

  void sendAndAwait(List<Event> events, String lastDocument) {
    send(events);
    eventually(
        () ->
            assertThat(internal("summary?document=" + lastDocument).toString())
                .contains("\"closed\":true"));
  }

  @Override
  public void close() {
    service.close();
  }
}
