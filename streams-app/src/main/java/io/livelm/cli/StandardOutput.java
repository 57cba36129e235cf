package io.livelm.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;

/** A command's output, which remembers why it could not be written. A plain writer forgets that. */
final class StandardOutput extends PrintWriter {
  private final Watched stream;

  StandardOutput(OutputStream stream) {
    this(new Watched(stream));
  }

  private StandardOutput(Watched stream) {
    super(stream, false, UTF_8);
    this.stream = stream;
  }

  /**
   * Flushes, and says what was lost. It is no fault if the reader has gone, as {@code head} does.
   */
  static Optional<String> failure(PrintWriter out) {
    String cause = out.checkError() && out instanceof StandardOutput own ? own.stream.cause : "";
    if (!out.checkError() || cause.toLowerCase(Locale.ROOT).contains("pipe")) {
      return Optional.empty();
    }
    return Optional.of("the output could not be written" + (cause.isEmpty() ? "" : ": " + cause));
  }

  /** The same output, for bytes in any encoding. A failed write ends the command. */
  static OutputStream bytesOf(PrintWriter out) {
    StandardOutput own = (StandardOutput) out;
    return new OutputStream() {
      @Override
      public void write(int value) {
        write(new byte[] {(byte) value}, 0, 1);
      }

      @Override
      public void write(byte[] bytes, int offset, int length) {
        try {
          own.stream.write(bytes, offset, length);
        } catch (IOException e) {
          own.setError();
          throw new Terminal.ClosedException();
        }
      }
    };
  }

  private static final class Watched extends FilterOutputStream {
    private volatile String cause = "";

    Watched(OutputStream stream) {
      super(stream);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      try {
        out.write(bytes, offset, length);
      } catch (IOException e) {
        cause = Objects.requireNonNullElse(e.getMessage(), "");
        throw e;
      }
    }
  }
}
