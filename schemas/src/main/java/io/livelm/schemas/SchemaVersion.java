package io.livelm.schemas;

import java.util.Locale;

/** Which version of its schema a record is written with, in Avro and in registry framing. */
public enum SchemaVersion {
  /**
   * The version that every release can read. What later versions have added travels in the Kafka
   * header {@code livelm.additions}.
   */
  FIRST,
  /**
   * This release's own. In Avro, the schema travels in the Kafka header {@code livelm.schema}, by
   * which any release from 0.2.0 on can read it.
   */
  LATEST;

  /** The name used on the command line. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
