package io.livelm.transcripts;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.POJONode;
import io.livelm.text.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.Iterator;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/**
 * A JSON value that is too large for memory, kept in a temporary file and read as it is asked for.
 *
 * <p>Formats say the same words several times, under keys that come in any order, so one pass
 * cannot know which to take. Here a large object is an index of its members, a large list is parsed
 * an item at a time, and a string is not read until its text is wanted. Such a part stands in the
 * tree as a {@link POJONode}. Each level of nesting costs one quick pass over its bytes.
 */
final class JsonSpool implements AutoCloseable {
  private static final long MAX_BYTES = 4L << 30;
  private static final int MAX_TEXT_CHARS = 16 << 20;
  private static final int MAX_MEMBERS = 200_000;

  /** A part up to this size is parsed whole. */
  private static final int TREE_BYTES = 1 << 18;

  private static final ObjectMapper JSON =
      new ObjectMapper(
          JsonFactory.builder()
              .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
              .streamReadConstraints(
                  StreamReadConstraints.builder().maxStringLength(MAX_TEXT_CHARS).build())
              .build());

  private interface Parsing<T> {
    T run() throws IOException;
  }

  /** A value's bytes. A string's end is not known exactly, but is no later than {@code end}. */
  private final class Part {
    private final JsonToken kind;
    private final long start;
    private long end;
    private @Nullable JsonNode opened;
    private @Nullable JsonNode first;

    Part(JsonToken kind, long start, long end) {
      this.kind = kind;
      this.start = start;
      this.end = end;
    }

    JsonParser parser() throws IOException {
      return JSON.createParser(bytes(start, end));
    }

    /** A tree if it is small, an index if it is a large object, and otherwise null. */
    @Nullable JsonNode open() {
      boolean small = end - start <= TREE_BYTES;
      if (opened != null || (!small && kind != JsonToken.START_OBJECT)) {
        return opened;
      }
      JsonNode node = parsing(() -> small ? JSON.readTree(bytes(start, end)) : members());
      // An index took a pass to make. A tree is cheap to make again, and would fill the heap.
      opened = small ? null : node;
      return node;
    }

    private JsonNode members() throws IOException {
      ObjectNode index = JSON.createObjectNode();
      try (JsonParser parser = parser()) {
        parser.nextToken();
        for (parser.nextToken(); parser.hasToken(JsonToken.FIELD_NAME); ) {
          String name = parser.currentName();
          parser.nextToken();
          index.set(name, skip(parser));
          if (index.size() > MAX_MEMBERS) {
            throw new TranscriptException("a JSON object has over 200,000 fields");
          }
        }
      }
      return index;
    }

    /** Returns the value that the parser is at, and leaves the parser at the token after it. */
    JsonNode skip(JsonParser parser) throws IOException {
      JsonToken token = parser.currentToken();
      if (token != JsonToken.VALUE_STRING && !token.isStructStart()) {
        JsonNode scalar = JSON.readTree(parser);
        parser.nextToken();
        return scalar;
      }
      Part part = new Part(token, start + parser.currentTokenLocation().getByteOffset(), end);
      parser.skipChildren().nextToken();
      part.end = Math.min(end, start + parser.currentLocation().getByteOffset());
      return new POJONode(part);
    }
  }

  private final FileChannel file;
  private long size;

  /**
   * The file can be read by its owner alone, and on Linux and macOS has no name once it is open.
   */
  JsonSpool() {
    file =
        parsing(
            () ->
                FileChannel.open(
                    Files.createTempFile("livelm", ".json"),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE));
  }

  void append(CharSequence text) {
    ByteBuffer bytes = ByteBuffer.wrap(text.toString().getBytes(UTF_8));
    while (bytes.hasRemaining()) {
      size += parsing(() -> file.write(bytes));
    }
    if (size > MAX_BYTES) {
      throw new TranscriptException("the JSON object is over 4 GB");
    }
  }

  /** The object that was appended. Its syntax has been checked to the end. */
  JsonNode root() {
    return open(new POJONode(new Part(JsonToken.START_OBJECT, 0, size)));
  }

  static JsonNode open(JsonNode node) {
    Part part = part(node);
    return part == null ? node : requireNonNullElse(part.open(), node);
  }

  static boolean isList(JsonNode node) {
    Part part = part(node);
    return part != null && part.kind == JsonToken.START_ARRAY;
  }

  static boolean isText(JsonNode node) {
    Part part = part(node);
    return part != null && part.kind == JsonToken.VALUE_STRING;
  }

  static String text(JsonNode node) {
    return parsing(
        () -> {
          try (JsonParser parser = requireNonNull(part(node)).parser()) {
            parser.nextToken();
            return parser.getText();
          }
        });
  }

  static JsonNode first(JsonNode list) {
    Part part = requireNonNull(part(list));
    if (part.first == null) {
      Iterator<JsonNode> items = items(list);
      part.first = items.hasNext() ? items.next() : MissingNode.getInstance();
    }
    return part.first;
  }

  static Iterator<JsonNode> items(JsonNode list) {
    Part part = requireNonNull(part(list));
    JsonParser parser = parsing(part::parser);
    parsing(parser::nextToken);
    parsing(parser::nextToken);
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return !parser.hasToken(JsonToken.END_ARRAY);
      }

      @Override
      public JsonNode next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        return parsing(() -> part.skip(parser));
      }
    };
  }

  private static @Nullable Part part(JsonNode node) {
    return node instanceof POJONode pojo && pojo.getPojo() instanceof Part part ? part : null;
  }

  /** Reads at a position of its own, so that several lists can be gone through side by side. */
  private InputStream bytes(long start, long end) {
    return new InputStream() {
      private long position = start;

      @Override
      public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
      }

      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        int wanted = (int) Math.min(length, end - position);
        int read =
            position == end ? -1 : file.read(ByteBuffer.wrap(into, offset, wanted), position);
        position += Math.max(read, 0);
        return read;
      }
    };
  }

  private static <T> T parsing(Parsing<T> work) {
    try {
      return work.run();
    } catch (JsonProcessingException e) {
      throw JsonValue.invalid(e);
    } catch (IOException e) {
      String folder = System.getProperty("java.io.tmpdir");
      throw InputException.of("a large JSON object needs a temporary file in " + folder, e);
    }
  }

  @Override
  public void close() {
    parsing(
        () -> {
          file.close();
          return this;
        });
  }
}
