package io.livelm.kafka.topology;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.livelm.avro.Window;
import io.livelm.monitoring.WordSums;
import io.livelm.schemas.Format;
import io.livelm.schemas.RecordSerde;
import java.time.Duration;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;
import org.apache.kafka.streams.state.WindowStore;
import org.jspecify.annotations.Nullable;

/** Adds up the scoring tasks' parts of each window, for its model and for all models. */
final class WindowAdder extends ContextualProcessor<String, Window, String, Window> {
  /**
   * A window takes words until one that starts this long after its end has had some. That is long,
   * since after an outage one partition may catch up hours before another.
   */
  static final Duration GRACE = Duration.ofDays(1);

  private static final String STORE = "windows";
  private static final String ALL_MODELS = "";

  private final String partsTopic;
  private final Counters counters;
  private @Nullable WindowStore<String, Window> store;

  WindowAdder(String partsTopic, Counters counters) {
    this.partsTopic = partsTopic;
    this.counters = counters;
  }

  static StoreBuilder<WindowStore<String, Window>> store() {
    return Stores.windowStoreBuilder(
        Stores.persistentWindowStore(
            STORE, GRACE.plus(WindowKey.SIZE), WindowKey.SIZE, /* retainDuplicates= */ false),
        Serdes.String(),
        new RecordSerde<>(Window.class, Format.AVRO));
  }

  @Override
  public void init(ProcessorContext<String, Window> context) {
    super.init(context);
    Clients.seekToCommitted(new TopicPartition(partsTopic, context.taskId().partition()));
    store = context.getStateStore(STORE);
  }

  /** A part's timestamp is its window's start, so the stream time is the latest start. */
  @Override
  public void process(Record<String, Window> record) {
    Window part = record.value();
    if (part.getEnd() + GRACE.toMillis() <= context().currentStreamTimeMs()) {
      counters.addLate(part.getWords());
      return;
    }
    WordSums traffic = WindowKey.trafficOf(part);
    add(WindowKey.of(part), traffic);
    add(new WindowKey(part.getStart(), null), traffic);
  }

  private void add(WindowKey key, WordSums traffic) {
    WindowStore<String, Window> windows = requireNonNull(store);
    String model = requireNonNullElse(key.model(), ALL_MODELS);
    Window before = windows.fetch(model, key.start());
    Window after = key.with(before == null ? traffic : WindowKey.trafficOf(before).plus(traffic));
    windows.put(model, after, key.start());
    context().forward(new Record<>(key.text(), after, key.start()));
  }
}
