package io.livelm.kafka.topology;

import io.livelm.avro.Alert;
import io.livelm.avro.Event;
import io.livelm.avro.Scores;
import io.livelm.avro.Summary;
import io.livelm.avro.Window;
import io.livelm.kafka.cluster.ServiceException;
import io.livelm.kafka.cluster.Topics;
import io.livelm.schemas.Format;
import io.livelm.schemas.RecordSerde;
import io.livelm.schemas.RegistryCodec;
import io.livelm.schemas.RegistryException;
import io.livelm.schemas.SchemaRegistry;
import io.livelm.schemas.SchemaVersion;
import org.jspecify.annotations.Nullable;

/** How the records of the service's topics are written and read. */
public record Formats(
    RecordSerde<Scores> scores,
    RecordSerde<Summary> summaries,
    RecordSerde<Window> windows,
    RecordSerde<Alert> alerts,
    @Nullable RegistryCodec<Event> framedEvents) {
  public static Formats of(Topics topics, Format output, @Nullable SchemaRegistry registry) {
    return of(topics, output, registry, SchemaVersion.FIRST);
  }

  /** Registers the output's schemas if need be, so that writing never waits for the registry. */
  public static Formats of(
      Topics topics, Format output, @Nullable SchemaRegistry registry, SchemaVersion version) {
    try {
      return new Formats(
          new RecordSerde<>(Scores.class, output, registry, version).preparedFor(topics.scores()),
          new RecordSerde<>(Summary.class, output, registry, version)
              .preparedFor(topics.documents()),
          new RecordSerde<>(Window.class, output, registry, version).preparedFor(topics.windows()),
          new RecordSerde<>(Alert.class, output, registry, version).preparedFor(topics.alerts()),
          registry == null ? null : new RegistryCodec<>(Event.class, registry));
    } catch (RegistryException e) {
      throw new ServiceException("cannot register the output's schemas", e);
    }
  }
}
