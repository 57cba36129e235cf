package io.livelm.kafka.topology;

import static java.util.Objects.requireNonNull;

import io.livelm.avro.Alert;
import io.livelm.avro.AlertKind;
import io.livelm.avro.AlertState;
import io.livelm.avro.Kind;
import io.livelm.avro.Scores;
import io.livelm.monitoring.WordSums;
import io.livelm.repair.Repair;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;

/** What this process has seen since it started. Records that are replayed count again. */
public final class Counters {
  enum Count {
    ACCEPTED,
    REPEATS,
    GAPS,
    REFUSED,
    MISPLACED,
    IDLE
  }

  private final Map<Count, AtomicLong> counts = new EnumMap<>(Count.class);

  private record Change(AlertKind kind, AlertState state) {}

  private final Map<Change, Long> alerts = new ConcurrentHashMap<>();
  private final Map<String, Long> repairs = new ConcurrentHashMap<>();
  private final AtomicReference<WordSums> traffic = new AtomicReference<>(WordSums.NONE);
  private final AtomicLong lateWords = new AtomicLong();

  Counters() {
    for (Count count : Count.values()) {
      counts.put(count, new AtomicLong());
    }
  }

  /** Adds one, and returns the new total. */
  long add(Count count) {
    return requireNonNull(counts.get(count)).incrementAndGet();
  }

  void add(Alert alert) {
    alerts.merge(new Change(alert.getKind(), alert.getState()), 1L, Long::sum);
  }

  /** A partial's repairs do not count, since its final makes them again. */
  void addRepairs(Scores scores) {
    if (scores.getKind() != Kind.PARTIAL && scores.getRepairs() != null) {
      scores.getRepairs().forEach(repair -> repairs.merge(repair.getSource(), 1L, Long::sum));
    }
  }

  void add(WordSums more) {
    traffic.accumulateAndGet(more, WordSums::plus);
  }

  void addLate(long words) {
    lateWords.addAndGet(words);
  }

  public long alerts(AlertKind kind, AlertState state) {
    return alerts.getOrDefault(new Change(kind, state), 0L);
  }

  public long repairs(Repair.Source source) {
    return repairs.getOrDefault(source.toString(), 0L);
  }

  /** The words of all finals. */
  public WordSums traffic() {
    return requireNonNull(traffic.get());
  }

  /** The words that came after their window's grace period. */
  public long lateWords() {
    return lateWords.get();
  }

  /** Each count of events by its name. */
  public Map<String, Long> snapshot() {
    Map<String, Long> values = new LinkedHashMap<>();
    counts.forEach((count, n) -> values.put(count.name().toLowerCase(Locale.ROOT), n.get()));
    return values;
  }
}
