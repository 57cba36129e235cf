package io.livelm.http.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.livelm.avro.Alert;
import io.livelm.avro.Window;
import io.livelm.kafka.cluster.Cluster;
import io.livelm.kafka.cluster.Topics;
import io.livelm.kafka.topology.DeadLetters;
import io.livelm.kafka.topology.Formats;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.serialization.Deserializer;

/** What all instances have been doing lately. */
public final class Activity implements AutoCloseable {
  /** How far back the windows go. */
  public static final Duration PERIOD = Duration.ofMinutes(15);

  private static final int LISTED = 20;

  /** An erasure withdraws a document's alerts only while its marker lasts, which is seven days. */
  private static final Duration OLDEST_LISTED = Duration.ofDays(6);

  /** A refusal, without the record's key and value, which erasure leaves in their topic. */
  public record DeadLetter(long timestamp, String reason, String source) {}

  /** The windows of all models together, oldest first; the others, latest first. */
  public record Recent(List<Window> windows, List<Alert> alerts, List<DeadLetter> deadLetters) {}

  private final TopicBrowser browser;
  private final TopicTail<Window> windows;
  private final TopicTail<Alert> alerts;
  private final TopicTail<DeadLetter> deadLetters;

  public Activity(Cluster cluster, Topics topics, Formats formats) {
    browser = new TopicBrowser(cluster);
    windows = tail(topics.windows(), 50_000, formats.windows().deserializer());
    alerts = tail(topics.alerts(), 200, formats.alerts().deserializer());
    // Each commit takes an offset too.
    deadLetters = new TopicTail<>(topics.deadLetters(), 2 * LISTED, Activity::deadLetter);
  }

  private static <T> TopicTail<T> tail(String topic, int offsets, Deserializer<T> decoder) {
    return new TopicTail<>(
        topic, offsets, record -> decoder.deserialize(topic, record.headers(), record.value()));
  }

  public Recent at(long now) {
    return browser.inTurn(
        () ->
            new Recent(
                overall(now - PERIOD.toMillis()),
                latest(alerts, Alert::getTimestamp, now),
                latest(deadLetters, DeadLetter::timestamp, now)));
  }

  private List<Window> overall(long since) {
    Map<Long, Window> byStart = new TreeMap<>();
    for (Window window : windows.read(browser, since)) {
      if (window.getModel() == null && window.getStart() >= since) {
        byStart.put(window.getStart(), window);
      }
    }
    return List.copyOf(byStart.values());
  }

  private <T> List<T> latest(TopicTail<T> tail, ToLongFunction<T> time, long now) {
    List<T> all = new ArrayList<>(tail.read(browser, 0));
    all.removeIf(each -> time.applyAsLong(each) < now - OLDEST_LISTED.toMillis());
    Collections.reverse(all);
    return all.stream().sorted(Comparator.comparingLong(time).reversed()).limit(LISTED).toList();
  }

  private static DeadLetter deadLetter(ConsumerRecord<byte[], byte[]> record) {
    return new DeadLetter(
        record.timestamp(), header(record, DeadLetters.REASON), header(record, DeadLetters.SOURCE));
  }

  private static String header(ConsumerRecord<byte[], byte[]> record, String name) {
    Header header = record.headers().lastHeader(name);
    return header == null || header.value() == null ? "" : new String(header.value(), UTF_8);
  }

  @Override
  public void close() {
    browser.close();
  }
}
