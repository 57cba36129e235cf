package io.livelm.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.AccessMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.compress.compressors.xz.XZCompressorInputStream;
import org.jspecify.annotations.Nullable;

/**
 * The lines of a file or of standard input, whatever their compression, encoding and line ends.
 * Every reader of users' text goes through here. A line is returned as soon as it has arrived, so a
 * live pipe works. Every failure is an {@link InputException}.
 */
public final class TextInput implements AutoCloseable {
  private static final int MAX_LINE_BYTES = 1 << 27;

  /** The most that is looked ahead at, and the most of a line that {@link #readPart} gives. */
  private static final int PART_BYTES = 1 << 16;

  /** Twice what {@code xz -9} needs. A damaged header could otherwise ask for gigabytes. */
  private static final int MAX_XZ_KIB = 1 << 17;

  private final String name;
  private final InputStream in;
  private final LineDecoder decoder;
  private final Charset charset;

  /** Whether the stream can say if a read would wait. A decompressor or recoder cannot. */
  private final boolean direct;

  private final Deque<String> peeked = new ArrayDeque<>();
  private byte[] buffer = new byte[1 << 16];
  private int start;
  private int end;
  private boolean afterCarriageReturn;
  private boolean withinLine;
  private long linesDecoded;
  private OutputStream copy = OutputStream.nullOutputStream();

  private TextInput(String name, InputStream raw, Consumer<String> warnings) throws IOException {
    this.name = name;
    BufferedInputStream buffered = new BufferedInputStream(raw, 1 << 16);
    BufferedInputStream bytes = decompress(buffered);
    this.charset = Encodings.charset(name, bytes);
    this.in = Encodings.toSingleBytes(bytes, charset);
    this.direct = in.equals(buffered);
    this.decoder = new LineDecoder(name, warnings);
  }

  /** Opens a file, or standard input if the path is {@code -}. */
  public static TextInput open(Path path, Consumer<String> warnings) {
    if (path.toString().equals("-")) {
      return of("standard input", System.in, warnings);
    }
    if (Files.isDirectory(path)) {
      throw new InputException(path + ": is a folder, but a file is needed here");
    }
    try {
      // Unlike a channel's stream, a FileInputStream can also read a named pipe.
      path.getFileSystem().provider().checkAccess(path, AccessMode.READ);
      return of(path.toString(), new FileInputStream(path.toFile()), warnings);
    } catch (IOException e) {
      throw InputException.of(path, e);
    }
  }

  /** Reads a stream, which messages will call {@code name}. */
  public static TextInput of(String name, InputStream in, Consumer<String> warnings) {
    try {
      return new TextInput(name, in, warnings);
    } catch (IOException | InputException e) {
      try {
        in.close();
      } catch (IOException suppressed) {
        e.addSuppressed(suppressed);
      }
      throw e instanceof IOException io ? failure(name, io) : (InputException) e;
    }
  }

  /** Reads text that is already in memory. */
  public static TextInput of(String name, String text) {
    return of(name, new ByteArrayInputStream(text.getBytes(UTF_8)), warning -> {});
  }

  private static BufferedInputStream decompress(BufferedInputStream in) throws IOException {
    byte[] head = Encodings.peek(in, 6);
    if (GzipCompressorInputStream.matches(head, head.length)) {
      return new BufferedInputStream(
          GzipCompressorInputStream.builder()
              .setInputStream(in)
              .setDecompressConcatenated(true)
              .get());
    } else if (BZip2CompressorInputStream.matches(head, head.length)
        && head.length > 4
        && Character.isDigit(head[3])) {
      return new BufferedInputStream(new BZip2CompressorInputStream(in, true));
    } else if (XZCompressorInputStream.matches(head, head.length)) {
      return new BufferedInputStream(
          XZCompressorInputStream.builder()
              .setInputStream(in)
              .setMemoryLimitKiB(MAX_XZ_KIB)
              .setDecompressConcatenated(true)
              .get());
    }
    return in;
  }

  public String name() {
    return name;
  }

  /** The number of the line last read, from 1. */
  public long lineNumber() {
    return linesDecoded - peeked.size();
  }

  /** The input's name and the line last read, for a message. */
  public String place() {
    return name + ", line " + lineNumber();
  }

  /** An error at the line last read. */
  public InputException error(String cause) {
    return new InputException(place() + ": " + cause);
  }

  /** Returns the next line without its ending, or null after the last. */
  public @Nullable String readLine() {
    return peeked.isEmpty() ? nextLine() : peeked.removeFirst();
  }

  /** Returns the next line that is not blank, or null if there is none, and consumes nothing. */
  public @Nullable String peekText() {
    for (String line : peeked) {
      if (!line.isBlank()) {
        return line;
      }
    }
    for (String line = nextLine(); line != null; line = nextLine()) {
      peeked.addLast(line);
      if (!line.isBlank()) {
        return line;
      }
    }
    return null;
  }

  /**
   * Shows the first 64 KB as lines, to tell the format by, before anything is read. The last may be
   * cut short. On a pipe it waits only until {@code atLeast} lines that are not blank have come.
   */
  public List<String> peekLines(int atLeast) {
    boolean more = true;
    while (more && end < PART_BYTES && (isReady() || wholeTextLines() < atLeast)) {
      more = fill();
    }
    return LineDecoder.preview(buffer, Math.min(end, PART_BYTES)).lines().toList();
  }

  private boolean isReady() {
    try {
      return !direct || in.available() > 0;
    } catch (IOException e) {
      throw failure(name, e);
    }
  }

  private long wholeTextLines() {
    int whole = end;
    while (whole > 0 && buffer[whole - 1] != '\n' && buffer[whole - 1] != '\r') {
      whole--;
    }
    return LineDecoder.preview(buffer, whole).lines().filter(line -> !line.isBlank()).count();
  }

  /**
   * Returns up to 64 KB of the current line, followed by a line feed if that is the rest of it, or
   * null after the last. It is for formats whose lines can have any length.
   */
  public @Nullable String readPart() {
    String part = peeked.isEmpty() ? next(PART_BYTES) : peeked.removeFirst();
    return part == null || withinLine ? part : part + "\n";
  }

  /**
   * Writes the input's bytes to {@code copy} as they are taken in, which is before their lines are
   * returned. Call it first. The bytes are decompressed, and UTF-16 and UTF-32 come as UTF-8.
   *
   * @return the encoding that they were converted from, or UTF-8 if they are unchanged
   */
  public Charset copyTo(OutputStream copy) {
    this.copy = copy;
    return charset;
  }

  private @Nullable String nextLine() {
    return next(Integer.MAX_VALUE);
  }

  private @Nullable String next(int maxBytes) {
    int length = 0;
    while (start + length < end || fill()) {
      byte b = buffer[start + length];
      boolean secondHalfOfCrLf = afterCarriageReturn && b == '\n';
      afterCarriageReturn = b == '\r';
      if (secondHalfOfCrLf) {
        start++;
      } else if (b == '\n' || b == '\r') {
        return take(length, 1, false);
      } else if (length >= maxBytes && ((b & 0xC0) != 0x80 || length - maxBytes > 2)) {
        return take(length, 0, true);
      } else {
        length++;
      }
    }
    return length == 0 ? null : take(length, 0, false);
  }

  private String take(int length, int ending, boolean goesOn) {
    linesDecoded += withinLine ? 0 : 1;
    withinLine = goesOn;
    String line = decoder.decode(buffer, start, length, linesDecoded);
    start += length + ending;
    return line;
  }

  private boolean fill() {
    System.arraycopy(buffer, start, buffer, 0, end - start);
    end -= start;
    start = 0;
    if (end == buffer.length) {
      if (end >= MAX_LINE_BYTES) {
        throw new InputException(
            name + ", line " + (linesDecoded + 1) + ": longer than 128 MB; break it into lines");
      }
      buffer = Arrays.copyOf(buffer, 2 * end);
    }
    try {
      int read = in.read(buffer, end, buffer.length - end);
      copy.write(buffer, end, Math.max(read, 0));
      end += Math.max(read, 0);
      return read > 0;
    } catch (IOException e) {
      throw failure(linesDecoded == 0 ? name : name + ", after line " + linesDecoded, e);
    }
  }

  private static InputException failure(String place, IOException e) {
    return e instanceof EOFException
        ? new InputException(place + ": the compressed data is cut short", e)
        : InputException.of(place, e);
  }

  @Override
  public void close() {
    try {
      in.close();
    } catch (IOException e) {
      throw InputException.of(name, e);
    }
  }
}
