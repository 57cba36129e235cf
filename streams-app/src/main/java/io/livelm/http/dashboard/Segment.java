package io.livelm.http.dashboard;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonInclude;
import io.livelm.adapt.LanguageModel;
import io.livelm.avro.Kind;
import io.livelm.avro.ScoredWord;
import io.livelm.avro.Scores;
import io.livelm.avro.TextRepair;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * As much of an answer as a transcript needs.
 *
 * @param position that of the first word, or null without words
 * @param text with its case and punctuation, which answers have only while repair is on
 */
public record Segment(
    Kind kind,
    @Nullable Long segment,
    @Nullable Long position,
    List<Word> words,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String text,
    @JsonInclude(JsonInclude.Include.NON_EMPTY) List<PlacedRepair> repairs) {
  /** An array in JSON, since a transcript has tens of thousands. */
  @JsonFormat(shape = JsonFormat.Shape.ARRAY)
  public record Word(
      String word,
      float logProb,
      float staticLogProb,
      boolean oov,
      @Nullable Double errorProbability) {}

  static Segment of(Scores scores, LanguageModel model) {
    return new Segment(
        scores.getKind(),
        scores.getSegment(),
        scores.getWords().isEmpty() ? null : scores.getWords().get(0).getPosition(),
        scores.getWords().stream().map(Segment::word).toList(),
        scores.getText(),
        repairs(scores, model));
  }

  private static Word word(ScoredWord word) {
    return new Word(
        word.getWord(),
        (float) word.getLogProb(),
        (float) word.getStaticLogProb(),
        word.getOov(),
        word.getErrorProbability());
  }

  private static List<PlacedRepair> repairs(Scores scores, LanguageModel model) {
    if (scores.getText() == null || scores.getRepairs() == null || scores.getRepairs().isEmpty()) {
      return List.of();
    }
    return new RepairedAnswer(
            scores.getText(),
            scores.getWords().stream().map(ScoredWord::getWord).toList(),
            scores.getRepairs().stream().map(Segment::edit).toList())
        .place(model);
  }

  private static RepairedAnswer.Edit edit(TextRepair repair) {
    return new RepairedAnswer.Edit(
        repair.getFrom(),
        repair.getTo(),
        repair.getOffset(),
        repair.getProbability(),
        repair.getSource());
  }

  boolean isFirst() {
    return kind != Kind.CORRECTION && segment != null && segment == 0;
  }

  /** What it counts for against a limit. One without words must count too. */
  int size() {
    return Math.max(1, words.size());
  }
}
