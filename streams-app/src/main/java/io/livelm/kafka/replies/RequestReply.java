package io.livelm.kafka.replies;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.livelm.avro.Event;
import io.livelm.avro.Scores;
import io.livelm.events.DocumentId;
import io.livelm.kafka.cluster.Cluster;
import io.livelm.kafka.cluster.EventProducer;
import io.livelm.kafka.cluster.Receipts;
import io.livelm.kafka.cluster.ServiceException;
import io.livelm.kafka.cluster.TopicFollower;
import io.livelm.kafka.cluster.TopicReader.From;
import io.livelm.kafka.cluster.Topics;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.serialization.Deserializer;
import org.jspecify.annotations.Nullable;

/**
 * Writes events, and hears their answers and the scores of watched documents. Results arrive on the
 * threads that read and write Kafka, so whatever follows from one must not block.
 */
public final class RequestReply implements AutoCloseable {
  /** A write is confirmed within this time, or is reported as failed. It may still happen. */
  public static final Duration WRITE_TIMEOUT = Duration.ofSeconds(15);

  /**
   * The producer never gives up on an event that it has queued. If it did, one queued a moment
   * later could get through when an outage ends, and the first would be late when it is resent.
   */
  private static final Map<String, Object> PRODUCER =
      Map.of(
          ProducerConfig.LINGER_MS_CONFIG, 1,
          ProducerConfig.MAX_BLOCK_MS_CONFIG, 2000,
          ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, Integer.MAX_VALUE);

  private final String tokenPrefix = UUID.randomUUID() + "/";
  private final AtomicLong tokens = new AtomicLong();
  private final Map<String, PendingEvent> questions = new ConcurrentHashMap<>();
  private final Map<String, Set<Consumer<Scores>>> watchers = new ConcurrentHashMap<>();
  private final Deserializer<Scores> decoder;
  private final EventProducer producer;
  private final List<TopicFollower> followers = new ArrayList<>();

  public RequestReply(Cluster cluster, Topics topics, Deserializer<Scores> decoder) {
    this.decoder = decoder;
    producer = new EventProducer(cluster, topics, PRODUCER);
    try {
      followers.add(new TopicFollower(cluster, topics.scores(), From.NOW, this::scored));
      followers.add(new TopicFollower(cluster, topics.receipts(), From.NOW, this::received));
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  /** Completes once Kafka has the event, or with a {@link ServiceException}. */
  public CompletableFuture<Event> write(Event event) {
    return send(event, null);
  }

  private CompletableFuture<Event> send(Event event, @Nullable String token) {
    return producer
        .send(event, token)
        .orTimeout(WRITE_TIMEOUT.toMillis(), TimeUnit.MILLISECONDS)
        .exceptionally(
            e -> {
              throw e instanceof ServiceException failure
                  ? failure
                  : new ServiceException("Kafka has not confirmed the event, but may yet get it");
            });
  }

  /**
   * Writes an event, and completes with its answer, or fails as {@link #write} does. There is no
   * time limit: a caller who stops waiting must complete or cancel the result.
   */
  @SuppressWarnings("FutureReturnValueIgnored") // Both actions only pass a result on.
  public CompletableFuture<Answer> ask(Event event) {
    String token = tokenPrefix + tokens.incrementAndGet();
    PendingEvent question = new PendingEvent(event, producer.partitions());
    questions.put(token, question);
    Runnable relax = hurry();
    question.answer.whenComplete(
        (answer, e) -> {
          questions.remove(token);
          relax.run();
        });
    send(event, token)
        .whenComplete(
            (written, e) -> {
              if (e != null) {
                question.answer.completeExceptionally(e);
              }
            });
    return question.answer;
  }

  /** Gives {@code watcher} a document's scores, whoever sent its events. Returns how to stop. */
  public Runnable watch(DocumentId id, Consumer<Scores> watcher) {
    String key = id.scoresKey();
    Consumer<Scores> exact =
        scores -> {
          // A document without a user can have a name that looks like another's key.
          if (Objects.equals(scores.getUser(), id.user())) {
            watcher.accept(scores);
          }
        };
    watchers.compute(
        key,
        (unused, present) -> {
          Set<Consumer<Scores>> all = present == null ? ConcurrentHashMap.newKeySet() : present;
          all.add(exact);
          return all;
        });
    Runnable relax = hurry();
    return () ->
        watchers.computeIfPresent(
            key,
            (unused, all) -> {
              if (all.remove(exact)) {
                relax.run();
              }
              return all.isEmpty() ? null : all;
            });
  }

  private Runnable hurry() {
    List<Runnable> relaxers = followers.stream().map(TopicFollower::hurry).toList();
    return () -> relaxers.forEach(Runnable::run);
  }

  private void scored(ConsumerRecord<byte[], byte[]> record) {
    String token = Receipts.token(record.headers());
    PendingEvent question = token == null ? null : questions.get(token);
    Set<Consumer<Scores>> watching = watchers.getOrDefault(text(record.key()), Set.of());
    if (question == null && watching.isEmpty()) {
      return;
    }
    Scores scores = decoder.deserialize(record.topic(), record.headers(), record.value());
    watching.forEach(watcher -> watcher.accept(scores));
    if (question != null) {
      question.scored(scores);
    }
  }

  private void received(ConsumerRecord<byte[], byte[]> record) {
    PendingEvent question = questions.get(text(record.key()));
    if (question != null) {
      question.received(text(record.value()));
    }
  }

  private static String text(byte @Nullable [] bytes) {
    return bytes == null ? "" : new String(bytes, UTF_8);
  }

  @Override
  public void close() {
    producer.close(Duration.ofSeconds(2));
    followers.forEach(TopicFollower::close);
    ServiceException stopping = new ServiceException("the service is stopping");
    questions.values().forEach(question -> question.answer.completeExceptionally(stopping));
  }
}
