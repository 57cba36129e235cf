package io.livelm.english;

import static java.util.Objects.requireNonNull;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.util.zip.GZIPInputStream;

/** Opens the default weights that travel in the jar. {@code livelm default-weights} makes them. */
final class Resources {
  private Resources() {}

  static DataInputStream open(String name) throws IOException {
    return new DataInputStream(
        new BufferedInputStream(
            new GZIPInputStream(requireNonNull(Resources.class.getResourceAsStream(name), name))));
  }
}
