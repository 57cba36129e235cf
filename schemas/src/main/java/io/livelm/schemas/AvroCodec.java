package io.livelm.schemas;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.DatumReader;
import org.apache.avro.io.DatumWriter;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.avro.specific.SpecificRecord;

/**
 * Avro single-object encoding of one generated class. Writes the current schema and reads every
 * released one. Unlike Avro's own message decoder, it refuses bytes left over after the record.
 * Safe for use by several threads.
 */
public final class AvroCodec<T extends SpecificRecord> {
  private static final byte[] MARKER = {(byte) 0xC3, 0x01};
  private static final int HEADER_BYTES = MARKER.length + Long.BYTES;

  private static final ThreadLocal<BinaryEncoder> ENCODERS = new ThreadLocal<>();

  private final String name;
  private final byte[] header;
  private final DatumWriter<T> writer;
  private final Map<Long, DatumReader<T>> readers = new HashMap<>();

  public AvroCodec(Class<T> type) {
    this(type, ReleasedSchemas.versionsOf(SpecificData.get().getSchema(type)));
  }

  AvroCodec(Class<T> type, List<Schema> versions) {
    SpecificData data = SpecificData.getForClass(type);
    Schema schema = data.getSchema(type);
    name = schema.getName();
    // The generated encoding methods are several times faster than walking the schema.
    SpecificData generated = new SpecificData();
    generated.setCustomCoders(true);
    writer = new SpecificDatumWriter<>(schema, generated);
    header =
        littleEndian(new byte[HEADER_BYTES])
            .put(MARKER)
            .putLong(SchemaNormalization.parsingFingerprint64(schema))
            .array();
    for (Schema version : versions) {
      readers.put(
          SchemaNormalization.parsingFingerprint64(version),
          new SpecificDatumReader<>(version, schema, data));
    }
  }

  /** Whether {@code bytes} start as single-object encoding does. */
  public static boolean isMarked(byte[] bytes) {
    return bytes.length >= MARKER.length && bytes[0] == MARKER[0] && bytes[1] == MARKER[1];
  }

  public byte[] encode(T record) {
    return encode(header, record);
  }

  /** The record's bare Avro encoding, after {@code header}. */
  byte[] encode(byte[] header, T record) {
    ByteArrayOutputStream out = new ByteArrayOutputStream(256);
    out.writeBytes(header);
    try {
      BinaryEncoder encoder = EncoderFactory.get().binaryEncoder(out, ENCODERS.get());
      ENCODERS.set(encoder);
      writer.write(record, encoder);
      encoder.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toByteArray();
  }

  /** Reads one record, or throws {@link MalformedRecordException}. */
  public T decode(byte[] bytes) {
    if (!isMarked(bytes) || bytes.length < HEADER_BYTES) {
      throw new MalformedRecordException(
          "not Avro single-object encoding, which starts with C3 01 and a schema fingerprint");
    }
    long fingerprint = littleEndian(bytes).getLong(MARKER.length);
    DatumReader<T> reader = readers.get(fingerprint);
    if (reader == null) {
      throw new MalformedRecordException(
          String.format(
              Locale.ROOT,
              "Avro schema %016x is no version of %s that this release knows",
              fingerprint,
              name));
    }
    return decode(bytes, HEADER_BYTES, reader);
  }

  /** Reads the bare Avro encoding that fills {@code bytes} from {@code start} on. */
  T decode(byte[] bytes, int start, DatumReader<T> reader) {
    BinaryDecoder in = DecoderFactory.get().binaryDecoder(bytes, start, bytes.length - start, null);
    try {
      T record = reader.read(null, in);
      if (in.isEnd()) {
        return record;
      }
    } catch (IOException | RuntimeException e) {
      throw new MalformedRecordException("the Avro " + name + " is damaged or cut short", e);
    }
    throw new MalformedRecordException("bytes are left over after the Avro " + name);
  }

  private static ByteBuffer littleEndian(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
