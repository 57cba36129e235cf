package io.livelm.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.livelm.avro.Alert;
import io.livelm.avro.Scores;
import io.livelm.kafka.cluster.Cluster;
import io.livelm.kafka.cluster.ServiceException;
import io.livelm.kafka.cluster.TopicReader;
import io.livelm.kafka.cluster.TopicReader.From;
import io.livelm.kafka.cluster.Topics;
import io.livelm.kafka.topology.DeadLetters;
import io.livelm.schemas.Format;
import io.livelm.schemas.RecordSerde;
import io.livelm.schemas.RegistryException;
import io.livelm.text.InputException;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.serialization.Deserializer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "tail", description = "Print a running service's scores, old and new.")
final class TailCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Option(names = "--new", description = "Skip the records that are already there.")
  private boolean onlyNew;

  @Option(names = "--exit", description = "Stop after the records that are already there.")
  private boolean exit;

  @Option(names = "--document", paramLabel = "NAME", description = "Only this document's records.")
  private @Nullable String document;

  @Option(names = "--text", description = "Print shaded lines for people instead of JSON Lines.")
  private boolean text;

  @Option(names = "--alerts", description = "Print the alerts instead of the scores.")
  private boolean alerts;

  @Option(names = "--dead-letters", description = "Print where and why events were refused.")
  private boolean deadLetters;

  @Mixin private KafkaOptions kafka;
  @Mixin private RegistryOption registry;

  @Override
  public void run() {
    if (onlyNew && exit) {
      throw new InputException("--new with --exit would print nothing");
    }
    if (deadLetters && document != null) {
      throw new InputException("--document selects scores, so it does not go with --dead-letters");
    }
    if (deadLetters && alerts) {
      throw new InputException("give either --alerts or --dead-letters");
    }
    Terminal terminal = new Terminal(spec);
    Topics topics = kafka.topics();
    if (deadLetters) {
      follow(topics.deadLetters(), terminal, record -> terminal.print(refusal(record)));
    } else if (alerts) {
      follow(
          topics.alerts(),
          terminal,
          printer(Alert.class, Alert::getDocument, terminal::printText, terminal));
    } else {
      follow(
          topics.scores(),
          terminal,
          printer(Scores.class, Scores::getDocument, terminal::printText, terminal));
    }
  }

  private void follow(
      String topic, Terminal terminal, Consumer<ConsumerRecord<byte[], byte[]>> printer) {
    try (Cluster cluster = kafka.connect(terminal::note);
        TopicReader reader = new TopicReader(cluster, topic, onlyNew ? From.NOW : From.BEGINNING)) {
      while (!(exit && reader.isCaughtUp())) {
        reader.poll().forEach(printer);
      }
    }
  }

  private <T extends SpecificRecord> Consumer<ConsumerRecord<byte[], byte[]>> printer(
      Class<T> type, Function<T, String> documentOf, Consumer<T> asText, Terminal terminal) {
    Deserializer<T> decoder =
        new RecordSerde<>(type, Format.AVRO, registry.client()).deserializer();
    Consumer<T> print = text ? asText : terminal::printJson;
    return record -> {
      try {
        T value = decoder.deserialize(record.topic(), record.headers(), record.value());
        if (value != null && (document == null || document.equals(documentOf.apply(value)))) {
          print.accept(value);
        }
      } catch (RegistryException e) {
        throw new ServiceException("cannot read " + record.topic(), e);
      } catch (SerializationException e) {
        String place = record.topic() + "/" + record.partition() + "/" + record.offset();
        terminal.note(place + " is skipped: " + e.getMessage());
      }
    };
  }

  private static String refusal(ConsumerRecord<?, ?> record) {
    return header(record, DeadLetters.SOURCE) + ": " + header(record, DeadLetters.REASON);
  }

  private static String header(ConsumerRecord<?, ?> record, String name) {
    Header header = record.headers().lastHeader(name);
    return header == null || header.value() == null ? "?" : new String(header.value(), UTF_8);
  }
}
