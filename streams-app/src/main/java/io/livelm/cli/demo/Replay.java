package io.livelm.cli.demo;

import io.livelm.avro.Kind;
import io.livelm.avro.Scores;
import io.livelm.kafka.cluster.EventWriter;
import io.livelm.kafka.cluster.ServiceException;
import io.livelm.kafka.cluster.TopicReader;
import io.livelm.kafka.cluster.Topics;
import io.livelm.schemas.Format;
import io.livelm.schemas.RecordSerde;
import io.livelm.service.Service;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.serialization.Deserializer;

/** Speaks a script into the events topic, and hears the answers. */
public final class Replay {
  private static final Duration PATIENCE = Duration.ofMinutes(1);

  private final String document;
  private final Deque<Script.Cue> script;

  /** The replay is over when {@code document} has ended, so that must be the script's last. */
  public Replay(Script script, String document) {
    this.document = document;
    this.script = new ArrayDeque<>(script.cues());
  }

  /** Gives each answer to {@code listener} as it comes, and returns the last. */
  public Scores run(Service service, Topics topics, Consumer<Scores> listener) {
    Deserializer<Scores> decoder = new RecordSerde<>(Scores.class, Format.AVRO).deserializer();
    try (EventWriter writer = new EventWriter(service.cluster(), topics);
        TopicReader reader =
            new TopicReader(service.cluster(), topics.scores(), TopicReader.From.BEGINNING)) {
      long start = System.nanoTime();
      Duration deadline = script.getLast().time().plus(PATIENCE);
      while (true) {
        Duration now = Duration.ofNanos(System.nanoTime() - start);
        while (!script.isEmpty() && script.getFirst().time().compareTo(now) <= 0) {
          writer.write(script.removeFirst().event());
        }
        for (ConsumerRecord<byte[], byte[]> record : reader.poll()) {
          Scores scores = decoder.deserialize(record.topic(), record.headers(), record.value());
          listener.accept(scores);
          if (scores.getKind() == Kind.END && scores.getDocument().equals(document)) {
            return scores;
          }
        }
        if (now.compareTo(deadline) > 0) {
          throw new ServiceException("the replay was not answered within a minute of its end");
        }
      }
    }
  }
}
