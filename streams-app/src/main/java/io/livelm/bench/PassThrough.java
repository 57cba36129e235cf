package io.livelm.bench;

import io.livelm.cluster.Cluster;
import io.livelm.cluster.TopicAdmin;
import io.livelm.cluster.Topics;
import io.livelm.topology.Deployment;
import io.livelm.topology.Pace;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;

/** Kafka's ceiling: an application with the service's settings that copies bytes and no more. */
final class PassThrough implements AutoCloseable {
  static final Topics TOPICS = new Topics("pass-through");

  private final KafkaStreams streams;

  PassThrough(Cluster cluster, Path state) {
    int partitions = Deployment.DEFAULT.partitions();
    for (String topic : List.of(TOPICS.events(), TOPICS.scores())) {
      new TopicAdmin(cluster).ensure(topic, partitions, 1 << 20, Map.of());
    }
    Map<String, Object> settings = cluster.settings(Pace.defaults(cluster, partitions));
    settings.put(StreamsConfig.APPLICATION_ID_CONFIG, TOPICS.application());
    settings.put(StreamsConfig.STATE_DIR_CONFIG, state.toString());
    Topology copy =
        new Topology()
            .addSource(
                "in", new ByteArrayDeserializer(), new ByteArrayDeserializer(), TOPICS.events())
            .addSink(
                "out", TOPICS.scores(), new ByteArraySerializer(), new ByteArraySerializer(), "in");
    streams = new KafkaStreams(copy, new StreamsConfig(settings));
    streams.start();
  }

  @Override
  public void close() {
    streams.close();
  }
}
