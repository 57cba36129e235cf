package io.livelm.experiments.bench;

import io.livelm.avro.Event;
import io.livelm.avro.Scores;
import io.livelm.kafka.cluster.Cluster;
import io.livelm.kafka.cluster.ServiceException;
import io.livelm.kafka.cluster.TopicReader;
import io.livelm.kafka.cluster.Topics;
import io.livelm.schemas.AvroCodec;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** Sends events to an application, and times their committed answers. */
record Driver(Cluster cluster, Topics topics) {
  private static final AvroCodec<Event> EVENTS = new AvroCodec<>(Event.class);
  private static final AvroCodec<Scores> SCORES = new AvroCodec<>(Scores.class);

  /** It counts toward every latency. */
  private static final int SENDER_LINGER_MILLIS = 2;

  private static final Duration PATIENCE = Duration.ofMinutes(1);

  /**
   * The seconds that a backlog takes. It is written in one transaction, so all of it appears at
   * once and the writing is not timed.
   */
  double drain(List<Event> events) {
    try (TopicReader answers = answers();
        Producer<String, byte[]> producer =
            producer(
                Map.of(
                    ProducerConfig.TRANSACTIONAL_ID_CONFIG,
                    "bench-" + UUID.randomUUID(),
                    ProducerConfig.BATCH_SIZE_CONFIG,
                    1 << 18))) {
      producer.initTransactions();
      producer.beginTransaction();
      events.forEach(event -> send(producer, event));
      producer.flush();
      long start = System.nanoTime();
      producer.commitTransaction();
      read(answers, events.size(), answer -> {});
      return (System.nanoTime() - start) / 1e9;
    }
  }

  /**
   * The sorted milliseconds from each event to its answer. An event's time starts when it was due,
   * not when it was sent, so a stall counts against every event that it holds up.
   */
  double[] latencies(List<Event> events, int perSecond) {
    double[] millis = new double[events.size()];
    long interval = 1_000_000_000L / perSecond;
    try (TopicReader answers = answers();
        Producer<String, byte[]> producer =
            producer(Map.of(ProducerConfig.LINGER_MS_CONFIG, SENDER_LINGER_MILLIS))) {
      producer.partitionsFor(topics.events());
      answers.poll();
      long start = System.nanoTime();
      CompletableFuture<Void> sending =
          CompletableFuture.runAsync(
              () -> {
                for (int i = 0; i < millis.length; i++) {
                  while (System.nanoTime() < start + i * interval) {
                    LockSupport.parkNanos(start + i * interval - System.nanoTime());
                  }
                  send(
                      producer, Event.newBuilder(events.get(i)).setId(Integer.toString(i)).build());
                }
              },
              task -> new Thread(task, "bench-sender").start());
      read(
          answers,
          millis.length,
          answer -> {
            int i = Integer.parseInt(SCORES.decode(answer.value()).getId());
            millis[i] = (System.nanoTime() - start - i * interval) / 1e6;
          });
      sending.join();
    }
    Arrays.sort(millis);
    return millis;
  }

  private TopicReader answers() {
    return new TopicReader(cluster, topics.scores(), TopicReader.From.NOW);
  }

  private void read(TopicReader answers, int count, Consumer<ConsumerRecord<byte[], byte[]>> each) {
    long heard = System.nanoTime();
    for (int left = count; left > 0; ) {
      List<ConsumerRecord<byte[], byte[]>> records = answers.poll();
      records.forEach(each);
      left -= records.size();
      if (!records.isEmpty()) {
        heard = System.nanoTime();
      } else if (System.nanoTime() - heard > PATIENCE.toNanos()) {
        throw new ServiceException(left + " events have had no answer on " + topics.scores());
      }
    }
  }

  private Producer<String, byte[]> producer(Map<String, Object> settings) {
    return new KafkaProducer<>(
        cluster.settings(settings), new StringSerializer(), new ByteArraySerializer());
  }

  @SuppressWarnings("FutureReturnValueIgnored") // An event that is lost gets no answer.
  private void send(Producer<String, byte[]> producer, Event event) {
    producer.send(new ProducerRecord<>(topics.events(), event.getDocument(), EVENTS.encode(event)));
  }
}
