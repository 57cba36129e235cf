package io.livelm.avro;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.apache.avro.SchemaNormalization.parsingFingerprint64;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/**
 * Every version of every schema that records may have been written with. A record names its schema
 * by fingerprint only, so a line of {@code released.jsonl} is never changed or removed.
 */
public final class ReleasedSchemas {
  private static final List<Schema> ALL = load();

  private ReleasedSchemas() {}

  /**
   * The versions of the record that {@code current} describes, oldest first. They are in Avro's
   * parsing canonical form, so they have no defaults or documentation.
   */
  public static List<Schema> versionsOf(Schema current) {
    return ALL.stream().filter(s -> s.getFullName().equals(current.getFullName())).toList();
  }

  /** For the decoders of the generated classes, which remember the answer. */
  static @Nullable Schema find(long fingerprint) {
    return ALL.stream()
        .filter(schema -> parsingFingerprint64(schema) == fingerprint)
        .findFirst()
        .orElse(null);
  }

  private static List<Schema> load() {
    try (InputStream in =
        ReleasedSchemas.class.getResourceAsStream("/io/livelm/schemas/released.jsonl")) {
      return new String(requireNonNull(in).readAllBytes(), UTF_8)
          .lines()
          .map(line -> new Schema.Parser().parse(line))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
