package io.livelm.transcripts;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;

/**
 * Whisper's JSON, and that of the tools and APIs that follow it. Each segment is a final, and may
 * stop in the middle of a sentence.
 */
final class Whisper implements JsonFormat {
  @Override
  public String name() {
    return "whisper";
  }

  @Override
  public boolean recognizes(JsonValue message) {
    JsonValue first = message.get("segments").first();
    return (message.get("segments").isList()
            && !first.has("completed")
            && (!first.isPresent() || first.hasAny("text", "body", "content")))
        || (message.has("text")
            && message.hasAny("usage", "task", "logprobs", "xGroq", "wordCount"))
        || (message.has("text") && hasTimedText(message.any("sentences", "utterances").first()));
  }

  private static boolean hasTimedText(JsonValue segment) {
    return segment.has("start") && segment.has("text");
  }

  @Override
  public void read(JsonValue message, Consumer<Heard> out) {
    JsonValue segments = message.any("segments", "sentences", "utterances");
    // The hosted API lists the words beside the segments rather than within them.
    Iterator<JsonValue> loose = message.get("words").objects().iterator();
    if (!segments.isPresent() || !segments.list().first().isPresent()) {
      JsonValue text = message.get("text");
      out.accept(
          Heard.cutAnywhere(segments.isPresent() ? text.textOrEmpty() : text.text())
              .words(message.get("words").map(JsonWords::inSeconds)));
      return;
    }
    SpokenWord next = loose.hasNext() ? JsonWords.inSeconds(loose.next()) : null;
    for (JsonValue segment : segments.objects()) {
      Heard heard = SegmentList.segment(segment);
      double end = requireNonNullElse(heard.end, Double.POSITIVE_INFINITY);
      List<SpokenWord> words = new ArrayList<>();
      while (next != null && requireNonNullElse(next.start(), 0.0) < end) {
        words.add(next);
        next = loose.hasNext() ? JsonWords.inSeconds(loose.next()) : null;
      }
      out.accept(segment.has("words") ? heard : heard.words(words));
    }
  }
}
