package io.livelm.http.metrics;

import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.config.MeterFilter;
import io.micrometer.core.instrument.config.MeterFilterReply;
import java.util.regex.Pattern;

/** Holds Kafka's and the JVM's meters to the conventions that promtool checks, and in bounds. */
final class MeterConventions implements MeterFilter {
  /** Prometheus wants seconds, and a filter cannot scale a value. */
  private static final Pattern NOT_IN_SECONDS = Pattern.compile("\\.(ms|ns)(\\.|$)");

  /** Streams has some 80 meters for each store of each partition. Only the sizes are kept. */
  private static final Pattern STORE_DETAIL =
      Pattern.compile(
          "kafka\\.stream\\.state\\."
              + "(?!total\\.sst\\.files\\.size|size\\.all\\.mem\\.tables|estimate\\.num\\.keys).*");

  @Override
  public MeterFilterReply accept(Meter.Id id) {
    boolean looksLikeSummary = id.getType() == Meter.Type.GAUGE && id.getName().endsWith(".count");
    return looksLikeSummary || isNotInSeconds(id) || STORE_DETAIL.matcher(id.getName()).matches()
        ? MeterFilterReply.DENY
        : MeterFilterReply.NEUTRAL;
  }

  private static boolean isNotInSeconds(Meter.Id id) {
    return NOT_IN_SECONDS.matcher(id.getName()).find() || "ns".equals(id.getBaseUnit());
  }

  /** Every metric needs a help text, and some of Kafka's have none. */
  @Override
  public Meter.Id map(Meter.Id id) {
    String help = id.getDescription();
    return help != null && !help.isBlank()
        ? id
        : new Meter.Id(
            id.getName(), Tags.of(id.getTags()), id.getBaseUnit(), id.getName(), id.getType());
  }
}
