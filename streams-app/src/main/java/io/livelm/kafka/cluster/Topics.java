package io.livelm.kafka.cluster;

import io.livelm.text.InputException;

/** The names in Kafka that belong to one service. They all start with its prefix. */
public record Topics(String prefix) {
  public static final String DEFAULT_PREFIX = "livelm";

  public Topics {
    if (!prefix.matches("[A-Za-z0-9][A-Za-z0-9._-]{0,199}")) {
      throw new InputException(
          "a topic prefix starts with a letter or digit, and may go on with those, '.', '_' or '-'");
    }
  }

  public String events() {
    return prefix + ".events";
  }

  public String scores() {
    return prefix + ".scores";
  }

  public String deadLetters() {
    return prefix + ".dead-letters";
  }

  public String documents() {
    return prefix + ".documents";
  }

  public String windows() {
    return prefix + ".windows";
  }

  public String alerts() {
    return prefix + ".alerts";
  }

  /** Each task's share of the windows, on its way to the one task that adds them up. */
  public String windowParts() {
    return application() + "-window-parts";
  }

  /** See {@link Receipts}. */
  public String receipts() {
    return prefix + ".receipts";
  }

  /** The Streams application's id, which is also its consumer group. */
  public String application() {
    return prefix + ".scoring";
  }

  /** The name that Streams gives to a store's changelog. */
  public String changelog(String store) {
    return application() + "-" + store + "-changelog";
  }
}
