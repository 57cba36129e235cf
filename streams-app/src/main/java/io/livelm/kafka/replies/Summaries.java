package io.livelm.kafka.replies;

import static java.util.Objects.requireNonNullElse;

import io.livelm.avro.Summary;
import io.livelm.events.DocumentId;
import io.livelm.kafka.cluster.Cluster;
import io.livelm.kafka.cluster.TopicFollower;
import io.livelm.kafka.cluster.TopicReader;
import io.livelm.kafka.cluster.Topics;
import io.livelm.schemas.AvroCodec;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.apache.kafka.common.serialization.Deserializer;
import org.jspecify.annotations.Nullable;

/**
 * A copy on disk of the documents topic. Each read first catches up, so it sees all that was
 * answered.
 */
public final class Summaries implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofSeconds(3);
  private static final Comparator<Summary> LATEST_FIRST =
      Comparator.comparingLong(Summary::getTimestamp)
          .reversed()
          .thenComparing(Summary::getDocument)
          .thenComparing(summary -> requireNonNullElse(summary.getUser(), ""));

  private static final AvroCodec<Summary> CODEC = new AvroCodec<>(Summary.class);

  /** The most recently active of {@code total} documents, the latest first. */
  public record Latest(long total, List<Summary> summaries) {}

  private final DiskMap byKey;
  private final TopicFollower follower;

  /** Reads the topic from its start into {@code folder}. */
  public Summaries(Cluster cluster, Topics topics, Deserializer<Summary> decoder, Path folder) {
    byKey = new DiskMap(folder);
    try {
      follower =
          new TopicFollower(
              cluster,
              topics.documents(),
              TopicReader.From.BEGINNING,
              record -> {
                Summary summary =
                    decoder.deserialize(record.topic(), record.headers(), record.value());
                byKey.put(record.key(), summary == null ? null : CODEC.encode(summary));
              });
    } catch (RuntimeException e) {
      byKey.close();
      throw e;
    }
  }

  public @Nullable Summary of(DocumentId id) {
    follower.awaitCaughtUp(PATIENCE);
    byte[] stored = byKey.get(id.scoresKey());
    Summary summary = stored == null ? null : CODEC.decode(stored);
    return summary != null && Objects.equals(summary.getUser(), id.user()) ? summary : null;
  }

  /** At most {@code count} documents of one user, or of anyone for null, which reads them all. */
  public Latest latest(@Nullable String user, int count) {
    follower.awaitCaughtUp(PATIENCE);
    PriorityQueue<Summary> kept = new PriorityQueue<>(LATEST_FIRST.reversed());
    AtomicLong total = new AtomicLong();
    byKey.scan(
        user == null ? "" : new DocumentId(user, "").scoresKey(),
        stored -> {
          Summary summary = CODEC.decode(stored);
          if (user == null || user.equals(summary.getUser())) {
            kept.add(summary);
            if (total.incrementAndGet() > count) {
              kept.remove();
            }
          }
        });
    return new Latest(total.get(), kept.stream().sorted(LATEST_FIRST).toList());
  }

  /** Gives {@code reader} every summary. */
  public void forEach(Consumer<Summary> reader) {
    follower.awaitCaughtUp(PATIENCE);
    byKey.scan("", stored -> reader.accept(CODEC.decode(stored)));
  }

  @Override
  public void close() {
    follower.close();
    byKey.close();
  }
}
