package io.livelm.transcripts;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Segments by themselves, as faster-whisper and youtube-transcript-api give them. */
final class SegmentList implements JsonFormat {
  private static final String[] TEXT = {"text", "body", "transcript", "content"};
  private static final String[] START = {"start", "startTime", "startOffset", "offset"};
  private static final String[] END = {"end", "endTime", "endOffset"};

  @Override
  public String name() {
    return "segments";
  }

  @Override
  public boolean recognizes(JsonValue message) {
    boolean spans = message.hasAny(START) && (message.hasAny(END) || message.has("duration"));
    return (message.any(TEXT).isText() && (spans || message.get("timestamp").isList()))
        || (message.get("text").isText()
            && !message.hasAny("words", "alternatives")
            && (message.hasAny(START) || JsonWords.speaker(message) != null));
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
    // FunASR has a pair for each word there.
    JsonValue pair = segment.get("timestamp");
    boolean paired = pair.isList() && !pair.at(0).isList();
    Double start = seconds(paired ? pair.at(0) : segment.any("start", "startTime", "startOffset"));
    Double end = seconds(paired ? pair.at(1) : segment.any(END));
    // Without times, it is a speaker's turn and was not cut by the clock.
    boolean turn = start == null && JsonWords.speaker(segment) != null;
    return new Heard(segment.any(TEXT).text(), turn ? Heard.Ending.PAUSE : Heard.Ending.BY_MARK)
        .times(start, end == null ? JsonWords.end(start, seconds(segment.get("duration"))) : end)
        .speaker(JsonWords.speaker(segment))
        .words(segment.get("words").map(JsonWords::inSeconds));
  }

  static @Nullable Double seconds(JsonValue time) {
    return time.isText() ? ClockTimes.parse(time.text()) : time.number();
  }
}
