package io.livelm.kafka.topology;

import io.livelm.adapt.Totals;
import io.livelm.avro.Window;
import io.livelm.monitoring.WordSums;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Which window a record is about, and whose: one model's, or that of all for null. */
record WindowKey(long start, @Nullable String model) {
  static final Duration SIZE = Duration.ofSeconds(10);

  static WindowKey at(long timestamp, String model) {
    return new WindowKey(timestamp - timestamp % SIZE.toMillis(), model);
  }

  static WindowKey of(Window window) {
    return new WindowKey(window.getStart(), window.getModel());
  }

  static WordSums trafficOf(Window window) {
    return new WordSums(
        window.getWords(),
        window.getCacheHits(),
        new Totals(
            window.getTokens(), window.getOovs(), window.getLogProb(), window.getStaticLogProb()));
  }

  Window with(WordSums traffic) {
    Totals totals = traffic.totals();
    return new Window(
        start,
        start + SIZE.toMillis(),
        model,
        traffic.words(),
        totals.tokens(),
        totals.oovs(),
        traffic.cacheHits(),
        totals.logProb(),
        totals.staticLogProb(),
        totals.perplexity(),
        totals.staticPerplexity(),
        traffic.gain(),
        traffic.oovRate(),
        traffic.cacheHitRate());
  }

  /** The key in topics and stores. */
  String text() {
    return model == null ? Long.toString(start) : start + "/" + model;
  }
}
