package io.livelm.service;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.livelm.avro.Kind;
import io.livelm.http.gateway.Client;
import io.livelm.http.gateway.Listener;
import io.livelm.kafka.cluster.Topics;
import io.livelm.kafka.topology.Deployment;
import io.livelm.schemas.Format;
import io.livelm.schemas.SchemaVersion;
import io.livelm.training.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An erasure, followed down to the files of the stores and of their changelogs. */
class ErasureIT {
  private static final Topics TOPICS = new Topics("erasure");
  private static final int PARTITIONS = 3;

  @TempDir Path data;

  private Service start(Map<String, String> settings) {
    return new Service(
        Samples.MODEL,
        new ServiceOptions(
            data,
            Listener.loopback(0),
            0,
            null,
            settings,
            TOPICS,
            Deployment.DEFAULT.withPartitions(PARTITIONS),
            null,
            Format.AVRO,
            null,
            SchemaVersion.FIRST));
  }

  /** The files below the folders whose names match that hold {@code word}. */
  private List<Path> filesWith(String word, String folders) throws IOException {
    List<Path> found = new ArrayList<>();
    try (Stream<Path> files = Files.walk(data)) {
      for (Path file :
          files.filter(f -> f.toString().matches(folders + ".*\\.(sst|log)")).toList()) {
        if (Files.readString(file, ISO_8859_1).contains(word)) {
          found.add(file);
        }
      }
    }
    return found;
  }

  private void awaitFiles(String word, String folders, boolean present) {
    await(word + " in " + folders)
        .atMost(TestBroker.PATIENCE)
        .ignoreExceptions() // Files come and go.
        .until(() -> filesWith(word, folders), found -> found.isEmpty() != present);
  }

  private static void produce(Service service, int partition, String user, String json)
      throws Exception {
    StringSerializer utf8 = new StringSerializer();
    try (Producer<String, String> producer =
        new KafkaProducer<>(service.cluster().settings(Map.of()), utf8, utf8)) {
      String event = ("{'user': '" + user + "', " + json + "}").replace('\'', '"');
      producer.send(new ProducerRecord<>(TOPICS.events(), partition, user, event)).get();
    }
  }

  @Test
  void erase_reachesEveryPartition_isAnsweredOnce_andLeavesTheFiles() throws Exception {
    try (Service service = start(Map.of("topic.max.compaction.lag.ms", "2000"))) {
      Client client = new Client(service.httpUrl());
      // Each user is on a partition of their own, so at least two are where Java would not look.
      for (int partition = 0; partition < PARTITIONS; partition++) {
        String user = "user" + partition;
        String text = "'text': '" + ("secret" + partition + " w1 ").repeat(500) + "'";
        produce(service, partition, user, "'document': 'closed', 'kind': 'END', " + text);
        produce(service, partition, user, "'document': 'open', " + text);
      }
      TestBroker.scores(service.cluster(), TOPICS, 2 * PARTITIONS);
      assertThat(client.get("/v1/users/user0").body()).contains("secret0");
      assertThat(client.get("/v1/documents/open/next?user=user1").body()).contains("secret1");
      awaitFiles("secret0", ".*/state/", true);
      awaitFiles("secret1", ".*-changelog-", true);

      produce(service, 2, "user0", "'kind': 'ERASE'");
      assertThat(client.delete("/v1/users/user1").status()).isEqualTo(200);
      assertThat(client.get("/v1/users/user1").status()).isEqualTo(404);

      assertThat(TestBroker.scores(service.cluster(), TOPICS, 2 * PARTITIONS + 4))
          .filteredOn(
              scores -> !scores.getDocument().equals("closed") && scores.getKind() != Kind.FINAL)
          .map(scores -> scores.getUser() + " " + scores.getKind())
          .containsExactlyInAnyOrder("user0 END", "user0 ERASE", "user1 END", "user1 ERASE");
      assertThat(client.get("/v1/documents").json().findValuesAsText("user"))
          .containsExactly("user2", "user2");
      for (String folders : List.of(".*/state/", ".*-changelog-")) {
        awaitFiles("secret0", folders, false);
        awaitFiles("secret1", folders, false);
        awaitFiles("secret2", folders, true);
      }
      assertThat(TestBroker.read(service.cluster(), TOPICS.deadLetters(), 0)).isEmpty();
    }
  }
}
