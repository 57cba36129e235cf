package io.livelm.transcripts;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.livelm.text.InputException;
import io.livelm.text.TextInput;
import java.io.ByteArrayInputStream;
import java.util.regex.Pattern;

/**
 * Reads the messages of one connection or request. Each is a recognizer's message, several of them,
 * or a whole file. What a format needs of earlier messages is remembered. Not for several threads.
 */
public final class MessageReader {
  private static final String NAME = "the message";

  /** A small message must not unpack into a large one. */
  private static final Pattern COMPRESSED = Pattern.compile("\037\213|BZh\\d|\3757zXZ");

  private final ReadOptions options;
  private final JsonMessages json;

  public MessageReader(ReadOptions options) {
    this.options = options;
    json = new JsonMessages(options);
  }

  /**
   * Reads one message, and ends no document. Its segments are of the document {@code name}, or of
   * the recordings that the message names.
   *
   * @throws InputException if it cannot be read
   */
  public void read(byte[] message, String name, TranscriptSink sink) {
    String start = new String(message, 0, Math.min(message.length, 6), ISO_8859_1);
    if (COMPRESSED.matcher(start).lookingAt()) {
      throw new InputException(NAME + " must not be compressed");
    }
    try (TextInput input = TextInput.of(NAME, new ByteArrayInputStream(message), sink::warning)) {
      Head head = new Head(input, options);
      Transcript transcript = new Transcript(input, name, true, sink, null);
      TextFormat format = KnownFormats.of(head);
      if (!(format instanceof JsonFile)) {
        format.read(head, transcript);
        return;
      }
      long count = json.read(input, transcript);
      if (count == 0 && head.lines().isEmpty()) {
        throw new InputException(NAME + " is empty");
      } else if (count > 1 || !isLive()) {
        json.finish(transcript);
      }
    }
  }

  private boolean isLive() {
    JsonFormat format = json.format();
    return format != null && format.isLive();
  }
}
