package io.livelm.transcripts;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Segments by themselves, as faster-whisper and youtube-transcript-api give them. */
final class SegmentList implements JsonFormat {
  @Override
  public String name() {
    return "segments";
  }

  @Override
  public boolean recognizes(JsonValue message) {
    return message.get("text").isText()
        && ((message.hasAny("start", "startTime", "offset")
                && message.hasAny("end", "endTime", "duration"))
            || message.get("timestamp").isList());
  }

  @Override
  public void read(JsonValue message, Consumer<Heard> out) {
    Heard heard = segment(message);
    if (message.has("duration") && !message.hasAny("end", "words")) {
      // These are a video's captions.
      Captions.turns(heard.text.text())
          .forEach(turn -> out.accept(turn.times(heard.start, heard.end)));
    } else {
      out.accept(heard);
    }
  }

  static Heard segment(JsonValue segment) {
    JsonValue pair = segment.get("timestamp");
    Double start = seconds(pair.isList() ? pair.at(0) : segment.any("start", "startTime"));
    Double end = seconds(pair.isList() ? pair.at(1) : segment.any("end", "endTime"));
    return Heard.cutAnywhere(segment.any("text", "body").text())
        .times(start, end == null ? JsonWords.end(start, seconds(segment.get("duration"))) : end)
        .speaker(JsonWords.speaker(segment))
        .words(segment.get("words").map(JsonWords::inSeconds));
  }

  private static @Nullable Double seconds(JsonValue time) {
    return time.isText() ? ClockTimes.parse(time.text()) : time.number();
  }
}
