package io.livelm.http.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.livelm.avro.Event;
import io.livelm.events.DocumentId;
import io.livelm.events.EventDecoder;
import io.livelm.events.Refusal;
import io.livelm.events.SegmentEvents;
import io.livelm.transcripts.SpeechSegment;
import io.livelm.transcripts.TranscriptSink;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Collects the events of one message that is a transcript, or a recognizer's result. */
final class MessageEvents implements TranscriptSink {
  private static final int MAX_EVENTS = 50_000;

  private record Made(int channel, Event event) {}

  private final List<Made> made = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private boolean hasFinalWords;
  private boolean hasOwnEvents;

  @Override
  public void segment(SpeechSegment segment, String place) {
    hasFinalWords |= segment.isFinal() && !segment.text().isEmpty();
    add(segment.channel(), SegmentEvents.of(segment).build());
  }

  @Override
  public boolean event(String json, String file, String place) {
    hasOwnEvents = true;
    try {
      add(0, EventDecoder.value(json.getBytes(UTF_8), "application/json", null));
    } catch (Refusal refusal) {
      unreadable(refusal.reason(), place);
    }
    return true;
  }

  private void add(int channel, Event event) {
    if (made.size() == MAX_EVENTS) {
      throw new HttpError(413, "the message makes over 50,000 events; use 'livelm send'");
    }
    made.add(new Made(channel, event));
  }

  @Override
  public void warning(String message) {
    warnings.add(message);
  }

  @Override
  public void unreadable(String reason, String place) {
    throw new HttpError(400, place.endsWith(", line 1") ? reason : place + ": " + reason);
  }

  boolean isFinalSpeech() {
    return hasFinalWords && !hasOwnEvents;
  }

  /** The first channel goes to {@code id}, the second to its name with {@code .ch2}, and so on. */
  MessageDecoder.Decoded addressed(DocumentId id, @Nullable Long seq) throws Refusal {
    List<Event> events = new ArrayList<>();
    Map<Integer, Integer> counts = new HashMap<>();
    for (Made each : made) {
      Event.Builder event = Event.newBuilder(each.event());
      if (seq != null && each.event().getSeq() != null) {
        throw new HttpError(400, "the events have a \"seq\" of their own, so leave out ?seq");
      } else if (seq != null) {
        event.setSeq(seq).setPart(counts.merge(each.channel(), 1, Integer::sum) - 1);
      }
      String name = SpeechSegment.document(id.name(), each.channel());
      events.add(EventDecoder.address(event.build(), new DocumentId(id.user(), name)));
    }
    return new MessageDecoder.Decoded(events, true, warnings);
  }
}
