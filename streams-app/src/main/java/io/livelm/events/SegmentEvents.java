package io.livelm.events;

import io.livelm.avro.Alternative;
import io.livelm.avro.Event;
import io.livelm.avro.Kind;
import io.livelm.avro.TimedWord;
import io.livelm.transcripts.SegmentAlternative;
import io.livelm.transcripts.SpeechSegment;
import io.livelm.transcripts.SpokenWord;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes events of a transcript's segments. */
public final class SegmentEvents {
  private SegmentEvents() {}

  /** An event that names no document yet. Guesses are reranked only if each has a log score. */
  public static Event.Builder of(SpeechSegment segment) {
    Event.Builder event =
        Event.newBuilder()
            .setKind(segment.isFinal() ? Kind.FINAL : Kind.PARTIAL)
            .setEndOfSentence(segment.endsSentence());
    List<Alternative> guesses = new ArrayList<>();
    for (SegmentAlternative guess : segment.alternatives()) {
      if (guess.logScore() != null) {
        guesses.add(new Alternative(guess.text(), guess.logScore(), timed(guess.words())));
      }
    }
    return guesses.isEmpty() || guesses.size() < segment.alternatives().size()
        ? event.setText(segment.text()).setWords(timed(segment.words()))
        : event.setAlternatives(guesses);
  }

  private static @Nullable List<TimedWord> timed(List<SpokenWord> words) {
    return words.isEmpty()
        ? null
        : words.stream()
            .map(word -> new TimedWord(word.text(), word.start(), word.end(), word.confidence()))
            .toList();
  }
}
