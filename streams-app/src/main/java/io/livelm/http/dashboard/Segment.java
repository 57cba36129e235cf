package io.livelm.http.dashboard;

import com.fasterxml.jackson.annotation.JsonFormat;
import io.livelm.avro.Kind;
import io.livelm.avro.Scores;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * As much of an answer as a transcript needs.
 *
 * @param position that of the first word, or null without words
 */
public record Segment(
    Kind kind, @Nullable Long segment, @Nullable Long position, List<Word> words) {
  /** An array in JSON, since a transcript has tens of thousands. */
  @JsonFormat(shape = JsonFormat.Shape.ARRAY)
  public record Word(String word, float logProb, float staticLogProb, boolean oov) {}

  static Segment of(Scores scores) {
    return new Segment(
        scores.getKind(),
        scores.getSegment(),
        scores.getWords().isEmpty() ? null : scores.getWords().get(0).getPosition(),
        scores.getWords().stream()
            .map(
                word ->
                    new Word(
                        word.getWord(),
                        (float) word.getLogProb(),
                        (float) word.getStaticLogProb(),
                        word.getOov()))
            .toList());
  }

  boolean isFirst() {
    return kind != Kind.CORRECTION && segment != null && segment == 0;
  }

  /** What it counts for against a limit. One without words must count too. */
  int size() {
    return Math.max(1, words.size());
  }
}
