package io.livelm.boosting;

import static java.util.Objects.requireNonNull;

import io.livelm.adapt.LanguageModel;
import io.livelm.adapt.ModelSections;
import io.livelm.text.InputException;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * Where one kind of weights is kept: in a section of a tuned model, and by default in a resource
 * NAME.gz beside their class. Both are a version and then the weights, gzipped.
 */
public final class StoredWeights<T> {
  /** Reads what the {@link Encoder} wrote. */
  public interface Decoder<T> {
    T read(DataInput in) throws IOException;
  }

  /** Writes weights. */
  public interface Encoder<T> {
    void write(T weights, DataOutput out) throws IOException;
  }

  private final Class<T> type;
  private final String name;
  private final int version;
  private final Decoder<T> decoder;
  private final Encoder<T> encoder;
  private @Nullable T defaults;

  public StoredWeights(
      Class<T> type, String name, int version, Decoder<T> decoder, Encoder<T> encoder) {
    this.type = type;
    this.name = name;
    this.version = version;
    this.decoder = decoder;
    this.encoder = encoder;
  }

  public T of(LanguageModel model) {
    return ModelSections.get(model, name)
        .map(bytes -> read(new ByteArrayInputStream(bytes)))
        .orElseGet(this::defaults);
  }

  public synchronized T defaults() {
    if (defaults == null) {
      defaults = read(requireNonNull(type.getResourceAsStream(name + ".gz"), name));
    }
    return defaults;
  }

  private T read(InputStream bytes) {
    try (var in = new DataInputStream(new BufferedInputStream(new GZIPInputStream(bytes)))) {
      if (in.readInt() != version) {
        throw new InputException(
            "the model's "
                + name
                + " weights are of a later version; upgrade livelm, or tune again");
      }
      return decoder.read(in);
    } catch (IOException e) {
      throw new InputException("the model's " + name + " weights are damaged; tune again", e);
    }
  }

  public LanguageModel storedIn(LanguageModel model, T weights) {
    return ModelSections.with(model, name, toBytes(weights));
  }

  public byte[] toBytes(T weights) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (var out = new DataOutputStream(new GZIPOutputStream(bytes))) {
      out.writeInt(version);
      encoder.write(weights, out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }
}
