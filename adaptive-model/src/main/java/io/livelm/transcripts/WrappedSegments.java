package io.livelm.transcripts;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** An object that lists its segments under a usual name, as Teams and many scripts save them. */
final class WrappedSegments implements JsonFormat {
  private static final List<String> NAMES =
      List.of(
          "transcript",
          "transcription",
          "utterances",
          "sentences",
          "entries",
          "snippets",
          "captions",
          "subtitles",
          "cues",
          "chunks");

  private final SegmentList segments = new SegmentList();

  @Override
  public String name() {
    return segments.name();
  }

  @Override
  public boolean recognizes(JsonValue message) {
    return list(message) != null;
  }

  private @Nullable JsonValue list(JsonValue message) {
    return NAMES.stream()
        .map(message::get)
        .filter(list -> segments.recognizes(list.first()))
        .findFirst()
        .orElse(null);
  }

  @Override
  public void read(JsonValue message, Consumer<Heard> out) {
    JsonValue list = list(message);
    for (JsonValue segment : list == null ? List.of(message) : list.objects()) {
      segments.read(segment, out);
    }
  }
}
