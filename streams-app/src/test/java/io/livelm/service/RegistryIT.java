package io.livelm.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.livelm.http.gateway.Client;
import io.livelm.http.gateway.Listener;
import io.livelm.kafka.cluster.Topics;
import io.livelm.kafka.topology.DeadLetters;
import io.livelm.kafka.topology.Deployment;
import io.livelm.schemas.Format;
import io.livelm.schemas.SchemaRegistry;
import io.livelm.schemas.SchemaVersion;
import io.livelm.training.Samples;
import java.io.IOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A service that reads and writes schema registry framing. */
class RegistryIT {
  private static final Topics TOPICS = new Topics("framed");

  @TempDir static Path folder;
  private static StandInRegistry registry;
  private static Service service;
  private static Client client;

  @BeforeAll
  static void serve() throws IOException {
    registry = new StandInRegistry();
    SchemaRegistry schemas = new SchemaRegistry(URI.create(registry.url()));
    service =
        new Service(
            Samples.MODEL,
            new ServiceOptions(
                folder.resolve("data"),
                Listener.loopback(0),
                0,
                null,
                Map.of(),
                TOPICS,
                Deployment.DEFAULT.withPartitions(1),
                null,
                Format.REGISTRY,
                schemas,
                SchemaVersion.FIRST));
    service.awaitReady();
    client = new Client(service.httpUrl());
  }

  @AfterAll
  static void stop() {
    service.close();
    registry.close();
  }

  private static int register(String name, String field) {
    String schema =
        "{'type': 'record', 'name': '"
            + name
            + "', 'fields': [{'name': '"
            + field
            + "', 'type': 'string'}]}";
    return registry.register(schema.replace('\'', '"'));
  }

  /** Writes a record whose one field is "w1". */
  private static void produce(String key, int schema) throws Exception {
    byte[] value =
        ByteBuffer.allocate(8).put((byte) 0).putInt(schema).put(new byte[] {4, 'w', '1'}).array();
    try (Producer<String, byte[]> producer =
        new KafkaProducer<>(
            service.cluster().settings(Map.of()),
            new StringSerializer(),
            new ByteArraySerializer())) {
      producer.send(new ProducerRecord<>(TOPICS.events(), key, value)).get();
    }
  }

  /** Why a key's records were refused, once all that was written so far has been handled. */
  private static List<String> refusals(String key) {
    assertThat(client.post("/v1/documents/probe/events?wait=true", "w1").status()).isEqualTo(200);
    return TestBroker.read(service.cluster(), TOPICS.deadLetters(), 0).stream()
        .filter(letter -> new String(letter.key(), UTF_8).equals(key))
        .map(letter -> new String(letter.headers().lastHeader(DeadLetters.REASON).value(), UTF_8))
        .toList();
  }

  @Test
  void confluentsPythonClient_writesEventsAndReadsScores() throws Exception {
    Path script = Path.of("src/test/python/registry_client.py");
    List<String> command =
        List.of(
            "/usr/bin/python3",
            script.toString(),
            service.cluster().address(),
            registry.url(),
            TOPICS.prefix());

    assertThat(Programs.run(command, "", folder)).endsWith("python 4 FINAL w1 néw\n");
  }

  @Test
  void registryThatIsDown_holdsUpAnEventAndLosesNothing() throws Exception {
    int id = register("outage.Event", "text");
    registry.outage = 404;
    produce("outage", id);
    await()
        .atMost(TestBroker.PATIENCE)
        .until(() -> client.get("/health/ready").body().contains("NO_REGISTRY"));
    registry.outage = 0;

    assertThat(refusals("outage")).isEmpty();
    assertThat(client.get("/v1/documents/outage").json().get("tokens").asInt()).isOne();
  }

  @Test
  void schemaThatIsUnknownOrNoEvents_isADeadLetter() throws Exception {
    produce("wrong", 9999);
    produce("wrong", register("Order", "text"));
    produce("wrong", register("Event", "transcript"));
    produce("wrong", register("Event", "seq"));

    assertThat(refusals("wrong"))
        .satisfiesExactly(
            reason -> assertThat(reason).contains("has no schema 9999"),
            reason -> assertThat(reason).contains("not a record named Event"),
            reason -> assertThat(reason).contains("has no \"text\""),
            reason -> assertThat(reason).contains("gives \"seq\" a type"));
  }
}
