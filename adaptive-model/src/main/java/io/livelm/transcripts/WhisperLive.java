package io.livelm.transcripts;

import static java.util.Objects.requireNonNullElse;

import java.util.function.Consumer;

/** The WhisperLive server. Each message repeats its last segments, and then has the open one. */
final class WhisperLive implements JsonFormat {
  private double lastStart = -1;

  @Override
  public String name() {
    return "whisper";
  }

  @Override
  public boolean isLive() {
    return true;
  }

  @Override
  public boolean recognizes(JsonValue message) {
    return message.get("segments").first().get("completed").isFlag()
        || (message.has("uid") && message.hasAny("message", "languageProb"));
  }

  @Override
  public void read(JsonValue message, Consumer<Heard> out) {
    for (JsonValue segment : message.get("segments").objects()) {
      Heard heard = SegmentList.segment(segment);
      double start = requireNonNullElse(heard.start, 0.0);
      if (!segment.get("completed").flag()) {
        out.accept(Heard.partial(heard.text.text()));
      } else if (start > lastStart) {
        lastStart = start;
        out.accept(heard);
      }
    }
  }
}
