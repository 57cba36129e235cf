package io.livelm.http.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import io.livelm.avro.Event;
import io.livelm.events.DocumentId;
import io.livelm.events.EventDecoder;
import io.livelm.events.Refusal;
import io.livelm.schemas.RegistryCodec;
import io.livelm.text.InputException;
import io.livelm.transcripts.MessageReader;
import io.livelm.transcripts.ReadOptions;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Makes the events of the messages that one request or connection sends to a document: all of a
 * message's, or none. It remembers what a format needs of earlier messages.
 */
final class MessageDecoder {
  static final int MAX_BYTES = 1 << 20;

  /**
   * What a message gave.
   *
   * @param transcript false if the message was itself an event
   */
  record Decoded(List<Event> events, boolean transcript, List<String> warnings) {}

  private final DocumentId id;
  private final @Nullable MessageReader reader;
  private final @Nullable RegistryCodec<Event> registry;

  /** Without {@code options}, each message is an event, unless it can only be a transcript. */
  MessageDecoder(
      DocumentId id, @Nullable ReadOptions options, @Nullable RegistryCodec<Event> registry) {
    this.id = id;
    this.reader = options == null ? null : new MessageReader(options);
    this.registry = registry;
  }

  DocumentId id() {
    return id;
  }

  /** {@code seq} numbers the message; {@code part} then counts its events within each document. */
  Decoded decode(byte[] message, @Nullable String contentType, @Nullable Long seq) throws Refusal {
    if (reader != null && !hasKind(message)) {
      return read(reader, message).addressed(id, seq);
    }
    Event sent;
    try {
      sent = EventDecoder.value(message, contentType, registry);
    } catch (Refusal noEvent) {
      MessageEvents speech = reader == null ? recognizersJson(message) : null;
      if (speech == null) {
        throw noEvent;
      }
      return speech.addressed(id, seq);
    }
    return new Decoded(List.of(numbered(sent, seq)), reader != null, List.of());
  }

  /** What the message says, if it is a recognizer's JSON and has final words. */
  private static @Nullable MessageEvents recognizersJson(byte[] message) {
    try {
      MessageEvents speech =
          read(new MessageReader(ReadOptions.DEFAULTS.withFormat("json")), message);
      return speech.isFinalSpeech() ? speech : null;
    } catch (HttpError | InputException unknown) {
      return null;
    }
  }

  private static MessageEvents read(MessageReader reader, byte[] message) {
    requireUnicode(message);
    MessageEvents events = new MessageEvents();
    try {
      reader.read(message, "message", events);
    } catch (InputException e) {
      throw new HttpError(400, String.valueOf(e.getMessage()));
    }
    return events;
  }

  /** An event among a recognizer's messages shows by its kind, which none of those has. */
  private static boolean hasKind(byte[] message) {
    if (message.length > MAX_BYTES) {
      return false;
    }
    String json = new String(message, UTF_8).replaceFirst("^\uFEFF", "");
    try {
      return json.contains("\"kind\"")
          && Json.MAPPER
              .reader()
              .with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
              .readTree(json)
              .hasNonNull("kind");
    } catch (JsonProcessingException e) {
      return false;
    }
  }

  private Event numbered(Event sent, @Nullable Long seq) throws Refusal {
    if (seq == null || seq.equals(sent.getSeq())) {
      return EventDecoder.address(sent, id);
    }
    if (sent.getSeq() != null) {
      throw new HttpError(400, "the event's \"seq\" differs from the one that ?seq gives it");
    }
    return EventDecoder.address(Event.newBuilder(sent).setSeq(seq).build(), id);
  }

  /** No code page is guessed here. UTF-16 is known by its mark. */
  private static void requireUnicode(byte[] message) {
    ByteBuffer bytes = ByteBuffer.wrap(message);
    int mark = message.length < 2 ? 0 : bytes.getChar(0);
    try {
      if (mark != 0xFEFF && mark != 0xFFFE) {
        UTF_8.newDecoder().decode(bytes);
      }
    } catch (CharacterCodingException e) {
      throw new HttpError(400, "the message is not UTF-8 at byte " + (bytes.position() + 1));
    }
  }
}
