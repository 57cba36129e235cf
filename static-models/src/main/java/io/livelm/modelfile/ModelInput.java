package io.livelm.modelfile;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.livelm.text.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.FileChannel.MapMode;
import java.util.ArrayList;
import java.util.List;

/** Reads what {@link ModelOutput} wrote. It never allocates more than the file could hold. */
public final class ModelInput {
  private static final int LEAST_MAPPED = 1 << 18;

  /** Java maps no more at a time. */
  private static final int MOST_MAPPED = Integer.MAX_VALUE;

  private final String name;
  private final FileChannel channel;
  private final int checksum;
  private final ByteBuffer buffer =
      ByteBuffer.allocateDirect(1 << 18).order(ByteOrder.LITTLE_ENDIAN);
  private final Residence residence;
  private long unread;

  ModelInput(String name, FileChannel channel, int checksum, Residence residence)
      throws IOException {
    this.residence = residence;
    this.name = name;
    this.channel = channel;
    this.checksum = checksum;
    this.unread = channel.size() - channel.position();
    buffer.limit(0);
  }

  /** The checksum of the whole body. */
  public int checksum() {
    return checksum;
  }

  /** Refuses the file unless {@code sound}. */
  public void check(boolean sound, String fault) {
    if (!sound) {
      throw damaged(fault);
    }
  }

  public InputException damaged(String fault) {
    return new InputException(name + ": is damaged (" + fault + "); copy or train it again");
  }

  /** The error for a name in the file that only a later release could have written. */
  public InputException unknown(String what) {
    return new InputException(name + ": has " + what + ", which needs a newer livelm");
  }

  public int readInt() {
    available(1);
    return buffer.getInt();
  }

  /** Reads a number that must lie between {@code min} and {@code max}, both included. */
  public int readInt(int min, int max) {
    int value = readInt();
    check(value >= min && value <= max, "a number out of range");
    return value;
  }

  public float readFloat() {
    float value = Float.intBitsToFloat(readInt());
    check(Float.isFinite(value), "a number that is not finite");
    return value;
  }

  public int[] readInts() {
    return copy(length(4));
  }

  /**
   * Reads a large array, which may stay in the file. Only the checksum vouches for its content, so
   * that opening a model does not have to look at every entry.
   */
  public IntBuffer readTable() {
    int length = length(4);
    try {
      for (int left = ModelOutput.padding(position() - ModelFile.HEADER_BYTES);
          left > 0;
          left -= 4) {
        readInt(0, 0);
      }
      long bytes = 4L * length;
      check(bytes <= remaining(), "a length past the file's end");

      if (residence == Residence.HEAP || bytes < LEAST_MAPPED || bytes > MOST_MAPPED) {
        return IntBuffer.wrap(copy(length));
      }
      long start = position();
      unread = remaining() - bytes;
      buffer.limit(0);
      channel.position(start + bytes);
      return channel
          .map(MapMode.READ_ONLY, start, bytes)
          .order(ByteOrder.LITTLE_ENDIAN)
          .asIntBuffer();
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }

  private long position() throws IOException {
    return channel.position() - buffer.remaining();
  }

  private int[] copy(int length) {
    int[] values = new int[length];
    for (int done = 0; done < values.length; ) {
      int count = available(values.length - done);
      buffer.asIntBuffer().get(values, done, count);
      buffer.position(buffer.position() + 4 * count);
      done += count;
    }
    return values;
  }

  public float[] readFloats() {
    int[] bits = readInts();
    float[] values = new float[bits.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = Float.intBitsToFloat(bits[i]);
      check(Float.isFinite(values[i]), "a number that is not finite");
    }
    return values;
  }

  /** Reads an array that must have {@code length} values, each from {@code min} to {@code max}. */
  public float[] readFloats(int length, float min, float max) {
    float[] values = readFloats();
    check(values.length == length, "an array of the wrong length");
    for (float value : values) {
      check(value >= min && value <= max, "a number out of range");
    }
    return values;
  }

  public String readString() {
    return new String(readBytes(), UTF_8);
  }

  public byte[] readBytes() {
    byte[] bytes = new byte[length(1)];
    for (int done = 0; done < bytes.length; ) {
      int count = Math.min(bytes.length - done, 4 * available(bytes.length));
      buffer.get(bytes, done, count);
      done += count;
    }
    buffer.position(buffer.position() + (-bytes.length & 3));
    return bytes;
  }

  public List<String> readStrings() {
    int count = length(4);
    List<String> values = new ArrayList<>(count);
    for (int i = 0; i < count; i++) {
      values.add(readString());
    }
    return values;
  }

  /** Reads the name of one of {@code values}, as its {@code toString} gives it. */
  public <T> T readOneOf(T[] values, String kind) {
    String text = readString();
    for (T value : values) {
      if (String.valueOf(value).equals(text)) {
        return value;
      }
    }
    throw unknown("an unknown " + kind);
  }

  /** Whether any value is left to read. */
  public boolean hasMore() {
    return remaining() > 0;
  }

  long remaining() {
    return unread + buffer.remaining();
  }

  private int length(int bytesEach) {
    int length = readInt();
    check(length >= 0 && (long) length * bytesEach <= remaining(), "a length past the file's end");
    return length;
  }

  /** Buffers at least one four-byte value, and says how many of {@code wanted} there are. */
  private int available(int wanted) {
    if (buffer.remaining() < 4) {
      buffer.compact();
      try {
        while (buffer.position() < 4) {
          int read = channel.read(buffer);
          check(read >= 0, "a value past the file's end");
          unread -= read;
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e.getMessage(), e);
      }
      buffer.flip();
    }
    return Math.min(wanted, buffer.remaining() / 4);
  }
}
