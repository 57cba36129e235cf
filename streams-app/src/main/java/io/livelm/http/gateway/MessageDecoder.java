package io.livelm.http.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.livelm.avro.Event;
import io.livelm.events.DocumentId;
import io.livelm.events.EventDecoder;
import io.livelm.events.Refusal;
import io.livelm.schemas.RegistryCodec;
import io.livelm.transcripts.Heard;
import io.livelm.transcripts.Recognizer;
import io.livelm.transcripts.TranscriptException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Makes the events of a message that was sent to a document: all of them, or none.
 *
 * @param format the recognizer whose messages these are, or null if each is an event
 */
record MessageDecoder(
    DocumentId id, @Nullable Recognizer format, @Nullable RegistryCodec<Event> registry) {
  static final int MAX_BYTES = 1 << 20;

  /** {@code seq} numbers the message; {@code part} then counts its events within each document. */
  List<Event> events(byte[] message, @Nullable String contentType, @Nullable Long seq)
      throws Refusal, TranscriptException {
    if (format == null || Recognizer.isEvent(utf8(message))) {
      return List.of(event(EventDecoder.value(message, contentType, registry), seq));
    }
    List<Event> events = new ArrayList<>();
    Map<Integer, Integer> counts = new HashMap<>();
    for (Heard heard : format.read(utf8(message))) {
      int part = seq == null ? 0 : counts.merge(heard.channel(), 1, Integer::sum) - 1;
      Event event = Event.newBuilder(heard.event()).setSeq(seq).setPart(part).build();
      events.add(EventDecoder.address(event, new DocumentId(id.user(), heard.document(id.name()))));
    }
    return events;
  }

  private Event event(Event sent, @Nullable Long seq) throws Refusal {
    if (seq == null || seq.equals(sent.getSeq())) {
      return EventDecoder.address(sent, id);
    }
    if (sent.getSeq() != null) {
      throw new HttpError(400, "the event's \"seq\" differs from the one that ?seq gives it");
    }
    return EventDecoder.address(Event.newBuilder(sent).setSeq(seq).build(), id);
  }

  private static String utf8(byte[] message) {
    ByteBuffer bytes = ByteBuffer.wrap(message);
    try {
      return UTF_8.newDecoder().decode(bytes).toString().replaceFirst("^\uFEFF", "");
    } catch (CharacterCodingException e) {
      throw new HttpError(400, "the message is not UTF-8 at byte " + (bytes.position() + 1));
    }
  }
}
