package io.livelm.english;

import static java.util.Objects.requireNonNull;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.util.zip.GZIPInputStream;

/** Opens the default weights that travel in the jar. {@code livelm default-weights} makes them. */
public final class Resources {
  private Resources() {}

  public static DataInputStream open(Class<?> owner, String name) throws IOException {
    return new DataInputStream(
        new BufferedInputStream(
            new GZIPInputStream(requireNonNull(owner.getResourceAsStream(name), name))));
  }
}
