package io.livelm.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.livelm.adapt.LanguageModel;
import io.livelm.http.gateway.AccessToken;
import io.livelm.http.gateway.Client;
import io.livelm.http.gateway.Client.Reply;
import io.livelm.http.gateway.Listener;
import io.livelm.http.gateway.Tls;
import io.livelm.kafka.cluster.Cluster;
import io.livelm.kafka.cluster.Topics;
import io.livelm.kafka.topology.Deployment;
import io.livelm.schemas.Format;
import io.livelm.schemas.SchemaVersion;
import io.livelm.training.Models;
import io.livelm.training.Recipe;
import io.livelm.training.Samples;
import java.net.InetAddress;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import javax.net.ssl.SSLContext;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Two instances as in production: SASL and TLS to Kafka, and a token and TLS between them. */
class SecuredClusterIT {
  private static final Topics TOPICS = new Topics("secured");
  private static final String TOKEN = "a-token-only-for-this-test";
  private static final String[] AUTHORIZED = {"Authorization", "Bearer " + TOKEN};
  private static final String LOGIN =
      "org.apache.kafka.common.security.plain.PlainLoginModule required username=\"lm\" ";
  private static final int PARTITIONS = 2;

  @TempDir static Path folder;
  private static Pem pem;
  private static SSLContext tls;
  private static TestBroker broker;
  private static final List<Service> instances = new ArrayList<>();

  private static Map<String, String> kafkaSettings(String password) {
    return Map.of(
        "security.protocol", "SASL_SSL",
        "sasl.mechanism", "PLAIN",
        "sasl.jaas.config", LOGIN + "password=" + password + ";",
        "ssl.truststore.type", "PEM",
        "ssl.truststore.location", pem.certificate().toString());
  }

  @BeforeAll
  static void start() throws Exception {
    pem = Pem.create(folder);
    tls = Tls.read(pem.certificate(), pem.key());
    Map<String, String> settings = new HashMap<>();
    settings.put("listener.security.protocol.map", "PLAINTEXT:SASL_SSL,CONTROLLER:PLAINTEXT");
    settings.put("inter.broker.listener.name", "PLAINTEXT");
    settings.put("sasl.enabled.mechanisms", "PLAIN");
    settings.put("sasl.mechanism.inter.broker.protocol", "PLAIN");
    settings.put(
        "listener.name.plaintext.plain.sasl.jaas.config", LOGIN + "password=right user_lm=right;");
    settings.put("ssl.keystore.type", "PEM");
    settings.put("ssl.keystore.certificate.chain", Files.readString(pem.certificate()));
    settings.put("ssl.keystore.key", Files.readString(pem.key()));
    settings.put("ssl.truststore.type", "PEM");
    settings.put("ssl.truststore.location", pem.certificate().toString());
    broker = new TestBroker(folder.resolve("kafka"), settings, kafkaSettings("right"));
    instances.add(instance(0, Samples.MODEL));
    instances.add(instance(1, Samples.MODEL));
    awaitAPartitionEach();
  }

  @AfterAll
  static void stop() {
    instances.forEach(Service::close);
    broker.close();
  }

  private static Service instance(int n, LanguageModel model) {
    return new Service(
        model,
        new ServiceOptions(
            folder.resolve("data" + n),
            new Listener(
                InetAddress.getLoopbackAddress(),
                0,
                null,
                new AccessToken(TOKEN, "test"),
                tls,
                100),
            0,
            broker.cluster().address(),
            kafkaSettings("right"),
            TOPICS,
            Deployment.DEFAULT.withPartitions(PARTITIONS),
            "instance-" + n,
            Format.AVRO,
            null,
            SchemaVersion.FIRST));
  }

  private static Client client(int n) {
    return new Client(instances.get(n).httpUrl(), HttpClient.newBuilder().sslContext(tls));
  }

  private static void awaitAPartitionEach() {
    for (Client client : List.of(client(0), client(1))) {
      await()
          .atMost(TestBroker.PATIENCE)
          .untilAsserted(
              () ->
                  assertThat(
                          List.of(
                              client.get("/internal/partitions/0?user=u", AUTHORIZED),
                              client.get("/internal/partitions/1?user=u", AUTHORIZED)))
                      .extracting(Reply::status)
                      .containsExactlyInAnyOrder(200, 503));
    }
  }

  /** Tries again after a 503, as a client should. */
  private static Reply get(Client client, String path) {
    return await()
        .atMost(TestBroker.PATIENCE)
        .until(() -> client.get(path, AUTHORIZED), reply -> reply.status() != 503);
  }

  private static JsonNode say(int instance, String document, int seq, String event) {
    String path = "/v1/documents/" + document + "/events?user=bo&wait=true&seq=" + seq;
    Reply reply = client(instance).post(path, event, AUTHORIZED);
    assertThat(reply.status()).as(reply.body()).isEqualTo(200);
    return reply.json();
  }

  @Test
  void kafka_withAWrongOrMistypedPassword_failsWithoutRepeatingIt() {
    String address = broker.cluster().address();

    assertThatThrownBy(() -> Cluster.connect(address, kafkaSettings("hush"), TestBroker.PATIENCE))
        .hasMessageContaining("Authentication failed")
        .hasMessageNotContaining("hush");
    assertThatThrownBy(
            () -> Cluster.connect(address, kafkaSettings("so hush"), TestBroker.PATIENCE))
        .hasMessageContaining("sasl.jaas.config")
        .hasMessageNotContaining("hush");
  }

  @Test
  void documentsPlacedByLibrdkafka_areFoundAndErasedThroughEitherInstance() throws Exception {
    List<String> users = List.of("ana", "björn & co", "cy", "di", "ed", "flo");
    StringSerializer utf8 = new StringSerializer();
    try (Producer<String, String> producer =
        new KafkaProducer<>(broker.cluster().settings(Map.of()), utf8, utf8)) {
      for (String user : users) {
        CRC32 hash = new CRC32();
        hash.update(user.getBytes(UTF_8));
        int partition = (int) (hash.getValue() % PARTITIONS);
        String event = "{\"user\": \"" + user + "\", \"text\": \"zyzzyva\", \"document\": ";
        for (String rest : List.of("\"old\", \"kind\": \"END\"}", "\"open\"}")) {
          producer.send(new ProducerRecord<>(TOPICS.events(), partition, user, event + rest)).get();
        }
      }
    }
    List<Client> clients = List.of(client(0), client(1));

    for (String name : users) {
      String user = URLEncoder.encode(name, UTF_8).replace("+", "%20");
      await()
          .atMost(TestBroker.PATIENCE)
          .until(() -> get(clients.get(0), "/v1/documents/open?user=" + user).status() == 200);
      List<String> paths =
          List.of(
              "/v1/documents/open/next?prefix=zy&user=" + user,
              "/v1/documents/new/next?prefix=zy&user=" + user,
              "/v1/documents/open/arpa?user=" + user,
              "/v1/users/" + user);
      for (String path : paths) {
        Reply reply = get(clients.get(0), path);
        assertThat(reply.body()).as(path).contains("zyzzyva");
        assertThat(get(clients.get(1), path)).isEqualTo(reply);
      }
      assertThat(clients.get(name.length() % 2).delete("/v1/users/" + user, AUTHORIZED).status())
          .isEqualTo(200);
      for (Client client : clients) {
        assertThat(paths).noneMatch(path -> get(client, path).body().contains("zyzzyva"));
      }
    }
    assertThat(clients)
        .anyMatch(client -> client.get("/health/live").json().at("/events/misplaced").asInt() > 0);
  }

  @Test
  void rollingRestart_withAnotherModel_carriesDocumentsAndProfilesOn() {
    LanguageModel next = Models.train(Samples.corpus(10, 100), Models.options(Recipe.NGRAM));
    say(0, "before", 0, "{'kind': 'END', 'text': 'quokka'}");
    JsonNode first = say(0, "call", 0, "{'text': 'w1 axolotl'}");

    for (int n = 0; n < instances.size(); n++) {
      instances.get(n).close();
      say(1 - n, "call", 1 + n, "{'text': 'w2'}");
      instances.set(n, instance(n, next));
      awaitAPartitionEach();
    }
    JsonNode last = say(0, "call", 3, "{'text': 'w3'}");

    assertThat(first.get("model").asText()).isEqualTo(Samples.MODEL.id());
    assertThat(last.get("model").asText()).isEqualTo(next.id()).isNotEqualTo(Samples.MODEL.id());
    assertThat(last.at("/words/0/position").asInt()).isEqualTo(4);
    assertThat(say(1, "call", 2, "{'text': 'w2'}").get("repeat").asBoolean()).isTrue();
    assertThat(get(client(1), "/v1/documents/call/next?user=bo&prefix=ax").body())
        .contains("axolotl");
    assertThat(get(client(1), "/v1/documents/after/next?user=bo&prefix=qu").body())
        .contains("quokka");
  }
}
