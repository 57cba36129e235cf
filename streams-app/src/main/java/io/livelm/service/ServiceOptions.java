package io.livelm.service;

import io.livelm.http.gateway.Listener;
import io.livelm.kafka.cluster.Topics;
import io.livelm.kafka.topology.Deployment;
import io.livelm.schemas.Format;
import io.livelm.schemas.SchemaRegistry;
import io.livelm.schemas.SchemaVersion;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How to run the service. A port of 0 stands for any free one.
 *
 * @param bootstrapServers the user's cluster, or null for an embedded broker on {@code kafkaPort}
 * @param kafkaSettings settings for Streams and its clients
 * @param instanceId this instance's lasting name, or null for the one kept in {@code data}
 * @param registry for events in registry framing, and for the output if that is its {@code format}
 * @param schemaVersion of the output, unless that is JSON
 */
public record ServiceOptions(
    Path data,
    Listener http,
    int kafkaPort,
    @Nullable String bootstrapServers,
    Map<String, String> kafkaSettings,
    Topics topics,
    Deployment deployment,
    @Nullable String instanceId,
    Format format,
    @Nullable SchemaRegistry registry,
    SchemaVersion schemaVersion) {
  /** One instance with its own broker, on any free ports. */
  public static ServiceOptions local(Path data, Topics topics, int partitions) {
    Deployment deployment = Deployment.DEFAULT.withPartitions(partitions);
    return new ServiceOptions(
        data,
        Listener.loopback(0),
        0,
        null,
        Map.of(),
        topics,
        deployment,
        null,
        Format.AVRO,
        null,
        SchemaVersion.FIRST);
  }

  public ServiceOptions withKafkaSettings(Map<String, String> settings) {
    return new ServiceOptions(
        data,
        http,
        kafkaPort,
        bootstrapServers,
        settings,
        topics,
        deployment,
        instanceId,
        format,
        registry,
        schemaVersion);
  }
}
