package io.livelm.transcripts;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.livelm.text.TextInput;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Holds the bytes of an input's lines until they are settled, and writes them with their changes.
 */
final class SourceCopy extends OutputStream {
  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

  private final OutputStream out;
  private final Charset charset;

  /** By number, each with its line end. */
  private final NavigableMap<Long, byte[]> lines = new TreeMap<>();

  private final ByteArrayOutputStream unfinished = new ByteArrayOutputStream();
  private long finished;
  private boolean afterCarriageReturn;
  private boolean anyLegacy;

  SourceCopy(TextInput input, OutputStream out) {
    this.out = out;
    charset = input.copyTo(this);
    if (charset.name().startsWith("UTF-32")) {
      // It is known only by its byte order mark, which Java's decoder drops.
      unfinished.writeBytes("\uFEFF".getBytes(UTF_8));
    }
  }

  @Override
  public void write(int b) {
    boolean secondHalfOfCrLf = afterCarriageReturn && b == '\n';
    afterCarriageReturn = b == '\r';
    if (secondHalfOfCrLf) {
      // If its line has been written already, this is all that is left of it.
      byte[] line = lines.getOrDefault(finished, new byte[0]);
      byte[] longer = Arrays.copyOf(line, line.length + 1);
      longer[line.length] = '\n';
      lines.put(finished, longer);
      return;
    }
    unfinished.write(b);
    if (b == '\n' || b == '\r') {
      finishLine();
    }
  }

  private void finishLine() {
    byte[] line = unfinished.toByteArray();
    unfinished.reset();
    lines.put(++finished, line);
    anyLegacy = anyLegacy || !isUtf8(line);
  }

  boolean canWrite(long line, String text) {
    byte[] bytes = line > finished ? unfinished.toByteArray() : lines.get(line);
    return text.isEmpty() || (bytes != null && charsetOf(bytes).newEncoder().canEncode(text));
  }

  /** A line of ASCII does not show its encoding, and is taken to have the rest of the file's. */
  private Charset charsetOf(byte[] line) {
    boolean ascii = IntStream.range(0, line.length).allMatch(i -> line[i] >= 0);
    return (ascii ? anyLegacy : !isUtf8(line)) ? WINDOWS_1252 : UTF_8;
  }

  private static boolean isUtf8(byte[] bytes) {
    return Arrays.equals(bytes, new String(bytes, UTF_8).getBytes(UTF_8));
  }

  /** Writes the lines up to {@code last}, which the input must have returned. */
  void writeThrough(long last, NavigableMap<Long, SourceEdits.Change> changes) {
    if (last > finished && unfinished.size() > 0) {
      finishLine();
    }
    try {
      while (!lines.isEmpty() && lines.firstKey() <= last) {
        Map.Entry<Long, byte[]> line = lines.pollFirstEntry();
        long number = line.getKey();
        byte[] bytes =
            changed(
                line.getValue(),
                changes.subMap(MappedText.startOf(number), MappedText.startOf(number + 1)));
        out.write(charset.equals(UTF_8) ? bytes : new String(bytes, UTF_8).getBytes(charset));
      }
      out.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private byte[] changed(byte[] bytes, Map<Long, SourceEdits.Change> changes) {
    // The late half of a line end has its line's number, but none of its text.
    if (changes.isEmpty() || bytes[0] == '\n') {
      return bytes;
    }
    Charset narrow = charsetOf(bytes);
    String line = new String(bytes, narrow);
    int origin = line.startsWith("\uFEFF") ? 1 : 0;
    StringBuilder edited = new StringBuilder();
    int done = 0;
    for (Map.Entry<Long, SourceEdits.Change> entry : changes.entrySet()) {
      SourceEdits.Change change = entry.getValue();
      int start = origin + MappedText.column(entry.getKey());
      int end = start + MappedText.width(entry.getKey());
      edited.append(line, done, start).append(change.before());
      edited.append(line, start, change.removed() ? start : end).append(change.after());
      done = end;
    }
    return edited.append(line, done, line.length()).toString().getBytes(narrow);
  }
}
