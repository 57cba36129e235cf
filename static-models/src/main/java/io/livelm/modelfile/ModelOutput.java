package io.livelm.modelfile;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.nio.channels.WritableByteChannel;
import java.util.List;
import java.util.zip.CRC32C;

/**
 * Writes the values of a model file's body. An array or string follows its length, and every value
 * starts at a multiple of four bytes. Zeros after its length put a table at a multiple of 64.
 */
public final class ModelOutput {
  private static final int CACHE_LINE = 64;

  private final WritableByteChannel channel;
  private final ByteBuffer buffer =
      ByteBuffer.allocateDirect(1 << 18).order(ByteOrder.LITTLE_ENDIAN);
  private final CRC32C crc = new CRC32C();
  private long flushed;

  ModelOutput(WritableByteChannel channel) {
    this.channel = channel;
  }

  public void writeInt(int value) {
    room(1);
    buffer.putInt(value);
  }

  public void writeFloat(float value) {
    writeInt(Float.floatToRawIntBits(value));
  }

  public void writeInts(int[] values) {
    writeInt(values.length);
    put(IntBuffer.wrap(values));
  }

  /** Writes numbers that {@link ModelInput#readTable} can leave in the file. */
  public void writeTable(IntBuffer values) {
    writeInt(values.limit());
    while (padding(flushed + buffer.position()) > 0) {
      writeInt(0);
    }
    put(values);
  }

  /** The bytes between a place in the body and the next one at which a table may start. */
  static int padding(long position) {
    return (int) (-(ModelFile.HEADER_BYTES + position) & (CACHE_LINE - 1));
  }

  private void put(IntBuffer values) {
    for (int done = 0; done < values.limit(); ) {
      int count = room(values.limit() - done);
      buffer.asIntBuffer().put(0, values, done, count);
      buffer.position(buffer.position() + 4 * count);
      done += count;
    }
  }

  public void writeFloats(float[] values) {
    writeInt(values.length);
    for (float value : values) {
      writeFloat(value);
    }
  }

  public void writeString(String value) {
    writeBytes(value.getBytes(UTF_8));
  }

  public void writeBytes(byte[] bytes) {
    writeInt(bytes.length);
    for (int done = 0; done < bytes.length; ) {
      int count = Math.min(bytes.length - done, 4 * room(bytes.length));
      buffer.put(bytes, done, count);
      done += count;
    }
    while (buffer.position() % 4 != 0) {
      buffer.put((byte) 0);
    }
  }

  public void writeStrings(List<String> values) {
    writeInt(values.size());
    values.forEach(this::writeString);
  }

  /** Flushes, and returns the checksum of everything written. */
  int finish() {
    flush();
    return (int) crc.getValue();
  }

  /** Makes room for at least one four-byte value, and says how many of {@code wanted} fit. */
  private int room(int wanted) {
    if (!buffer.hasRemaining()) {
      flush();
    }
    return Math.min(wanted, buffer.remaining() / 4);
  }

  private void flush() {
    flushed += buffer.position();
    crc.update(buffer.flip().duplicate());
    try {
      while (buffer.hasRemaining()) {
        channel.write(buffer);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
    buffer.clear();
  }
}
