package io.livelm.transcripts;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import io.livelm.text.TextInput;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads a file's or a connection's JSON. The first message that can tell decides the format. */
final class JsonMessages {
  /** Fields in which clients and job queues wrap a result. */
  private static final List<String> ENVELOPES =
      List.of("response", "result", "data", "output", "payload", "body", "transcription");

  /** After this many messages, and none understood, the rest are not worth a line each. */
  private static final int MAX_FOREIGN = 10;

  private final List<JsonFormat> formats;
  private final EventLines events = new EventLines();
  private final boolean eventsOnly;
  private final boolean guessed;
  private @Nullable JsonFormat format;
  private long count;
  private long foreign;

  JsonMessages(ReadOptions options) {
    eventsOnly = EventLines.NAME.equals(options.format());
    formats =
        options.field() == null ? KnownFormats.json() : List.of(new NamedField(options.field()));
    format =
        formats.stream()
            .filter(each -> options.field() != null || each.name().equals(options.format()))
            .findFirst()
            .orElse(null);
    guessed = format == null;
  }

  /** Returns how many messages there were. */
  long read(TextInput input, Transcript out) {
    long before = count;
    JsonCutter.read(
        input,
        new JsonCutter.Receiver() {
          @Override
          public void value(String json, long line) {
            out.atLine(line);
            message(() -> JsonValue.parse(json), json, out);
          }

          @Override
          public void largeValue(JsonSpool spool, long line) {
            out.atLine(line);
            message(spool::root, null, out);
          }
        });
    return count - before;
  }

  void finish(Transcript out) {
    try {
      if (format != null) {
        format.finish(out::add);
      }
    } catch (TranscriptException e) {
      throw out.error(e.reason());
    }
    if (format instanceof NamedField field && field.lacking() > 0) {
      out.warnOfFile("objects without the field, which were left out: " + field.lacking());
    }
    events.finish(out);
  }

  /** The format so far, or null if the messages are events. */
  @Nullable JsonFormat format() {
    return format;
  }

  /** {@code json} is the message's text, unless it is too large to hold. */
  private void message(Supplier<JsonNode> parser, @Nullable String json, Transcript out) {
    count++;
    JsonValue message;
    try {
      message = JsonValue.of(parser.get());
      if (!message.isObject()) {
        throw new TranscriptException("the JSON value must be an object, holding one message");
      }
    } catch (TranscriptException e) {
      if (format != null || json == null || !out.offerEvent(json)) {
        out.unreadable(inFormat(e));
      }
      return;
    }
    try {
      JsonValue content = choose(message, json);
      if (format != null && !isStrayEvent(format, message)) {
        speech(format, content, json != null, out);
      } else if (eventsOnly || EventLines.mayBeEvent(message)) {
        if (json == null || !out.offerEvent(json)) {
          events.read(message, out);
        }
      } else {
        foreign(message, out);
      }
    } catch (TranscriptException e) {
      out.unreadable(inFormat(e));
    }
  }

  /** A file may have events among a recognizer's messages, unless its format was named. */
  private boolean isStrayEvent(JsonFormat current, JsonValue message) {
    return guessed && EventLines.isEvent(message) && !current.recognizes(message);
  }

  private String inFormat(TranscriptException e) {
    return format == null || format instanceof NamedField
        ? e.reason()
        : "not a result in the " + format.name() + " format: " + e.reason();
  }

  /** Sets the format if the message tells it, and returns the message without its envelope. */
  private JsonValue choose(JsonValue message, @Nullable String json) {
    if (format == null && (eventsOnly || EventLines.isEvent(message))) {
      return message;
    } else if (format != null && format.recognizes(message)) {
      return message;
    } else if (format == null && message.names().equals(List.of("text"))) {
      // That is also an event. But Vosk spreads it over lines, and no event is a whole recording.
      boolean recording = json == null || json.length() > EventLines.LONGEST_LIKELY;
      format = recording ? new Whisper() : requireNonNull(json).contains("\n") ? new Vosk() : null;
      return message;
    } else if (recognize(message) || (format == null && EventLines.mayBeEvent(message))) {
      return message;
    }
    for (String envelope : ENVELOPES) {
      JsonValue content = message.get(envelope);
      if (content.isObject() && recognize(content)) {
        return content;
      }
    }
    return message;
  }

  private boolean recognize(JsonValue message) {
    for (JsonFormat each : formats) {
      if ((format == null || each.name().equals(format.name())) && each.recognizes(message)) {
        format = each;
        return true;
      }
    }
    return false;
  }

  /** A message gives all of its speech or none, unless it is too large to hold. */
  private static void speech(JsonFormat format, JsonValue message, boolean small, Transcript out) {
    Consumer<Heard> add = heard -> out.add(heard, format.isLive());
    List<Heard> held = new ArrayList<>();
    format.read(message, small ? held::add : add);
    held.forEach(add);
  }

  private void foreign(JsonValue message, Transcript out) {
    String reason =
        "is JSON in no format that livelm knows, and has no \"text\"; name the field that has the"
            + " words with --field"
            + NamedField.suggestion(message);
    if (++foreign == count && count == MAX_FOREIGN) {
      throw out.error(reason);
    }
    out.unreadable(reason);
  }
}
