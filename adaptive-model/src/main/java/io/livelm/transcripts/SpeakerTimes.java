package io.livelm.transcripts;

import static java.util.Objects.requireNonNullElse;

import java.util.Iterator;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Who speaks when, for formats that list that apart from the words. Ask in order of time. */
final class SpeakerTimes {
  private final Iterator<JsonValue> spans;
  private final Function<JsonValue, SpokenWord> reader;
  private @Nullable SpokenWord current;

  /** {@code reader} gives a span's end and speaker. */
  SpeakerTimes(Iterable<JsonValue> spans, Function<JsonValue, SpokenWord> reader) {
    this.spans = spans.iterator();
    this.reader = reader;
  }

  SpokenWord label(SpokenWord word) {
    if (word.speaker() != null || word.start() == null) {
      return word;
    }
    while (spans.hasNext()
        && (current == null || requireNonNullElse(current.end(), 0.0) <= word.start())) {
      current = reader.apply(spans.next());
    }
    return current == null ? word : word.withSpeaker(current.speaker());
  }
}
