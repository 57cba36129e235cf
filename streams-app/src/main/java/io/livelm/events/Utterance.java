package io.livelm.events;

import io.livelm.adapt.Document;
import io.livelm.adapt.HypothesisScore;
import io.livelm.adapt.LanguageModel;
import io.livelm.avro.Alternative;
import io.livelm.avro.Event;
import io.livelm.avro.Kind;
import io.livelm.avro.RankedAlternative;
import io.livelm.avro.TimedWord;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What an event says: its text, or the best of its alternatives.
 *
 * @param words tokens, without a sentence end after the last
 * @param ends whether the sentence ends after them
 */
record Utterance(
    List<String> words,
    boolean ends,
    @Nullable WordTimes times,
    @Nullable List<RankedAlternative> ranking) {

  /**
   * Reads an event, and refuses it if its answer might be too large. The document is left as it
   * was.
   */
  static Utterance of(Event event, LanguageModel model, Document document) throws Refusal {
    boolean ends = event.getEndOfSentence() || event.getKind() == Kind.END;
    List<Alternative> alternatives = event.getAlternatives();
    if (alternatives == null || alternatives.isEmpty()) {
      List<String> words = model.tokenize(textOf(event));
      Limits.checkAnswer(words, event.getWords() != null, 0);
      return new Utterance(
          words,
          ends,
          WordTimes.of(textOf(event), event.getWords()),
          alternatives == null ? null : List.of());
    }
    long rankingBytes = Limits.rankingBytes(alternatives);
    List<List<String>> guesses = new ArrayList<>();
    for (Alternative alternative : alternatives) {
      guesses.add(model.tokenize(alternative.getText()));
      Limits.checkAnswer(
          guesses.get(guesses.size() - 1),
          alternative.getWords() != null || event.getWords() != null,
          rankingBytes);
    }
    List<RankedAlternative> ranking = new ArrayList<>();
    for (int i = 0; i < guesses.size(); i++) {
      Alternative alternative = alternatives.get(i);
      HypothesisScore hypothesis =
          HypothesisScore.of(document, ends ? document.ended(guesses.get(i)) : guesses.get(i));
      double total =
          model.reranking().total(alternative.getScore(), hypothesis.logProb(), hypothesis.words());
      ranking.add(
          new RankedAlternative(
              i, alternative.getText(), alternative.getScore(), hypothesis.logProb(), total));
    }
    ranking.sort(Comparator.comparingDouble(RankedAlternative::getTotal).reversed());
    int best = ranking.get(0).getIndex();
    List<TimedWord> times = alternatives.get(best).getWords();
    return new Utterance(
        guesses.get(best),
        ends,
        WordTimes.of(alternatives.get(best).getText(), times == null ? event.getWords() : times),
        ranking);
  }

  private static String textOf(Event event) {
    if (event.getText() == null && event.getWords() != null) {
      return event.getWords().stream().map(TimedWord::getWord).collect(Collectors.joining(" "));
    }
    return event.getText() == null ? "" : event.getText();
  }

  /** The tokens to score if this came next in {@code document}. */
  List<String> tokensIn(Document document) {
    return ends ? document.ended(words) : words;
  }
}
