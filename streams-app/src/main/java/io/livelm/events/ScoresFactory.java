package io.livelm.events;

import io.livelm.adapt.Document;
import io.livelm.adapt.LanguageModel;
import io.livelm.adapt.Totals;
import io.livelm.adapt.WordScore;
import io.livelm.avro.Event;
import io.livelm.avro.ScoredComponent;
import io.livelm.avro.ScoredWord;
import io.livelm.avro.Scores;
import io.livelm.avro.TimedWord;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Scores an utterance, and makes the records of the scores topic. */
final class ScoresFactory {
  private final LanguageModel model;
  private final boolean explain;

  ScoresFactory(LanguageModel model, boolean explain) {
    this.model = model;
    this.explain = explain;
  }

  /**
   * Scores and learns {@code tokens}, which are the utterance's words and perhaps a sentence end.
   */
  List<ScoredWord> score(Document document, List<String> tokens, @Nullable WordTimes times) {
    @Nullable TimedWord[] aligned = WordTimes.align(times, model, tokens.size());
    List<ScoredWord> words = new ArrayList<>(tokens.size());
    for (String token : tokens) {
      WordScore score = explain ? document.addExplained(token) : document.add(token);
      TimedWord time = aligned[words.size()];
      words.add(
          new ScoredWord(
              score.word(),
              score.position(),
              score.logProb(),
              score.staticLogProb(),
              score.oov(),
              score.perplexity(),
              time == null ? null : time.getStart(),
              time == null ? null : time.getEnd(),
              time == null ? null : time.getConfidence(),
              explain ? components(score) : null));
    }
    return words;
  }

  private static List<ScoredComponent> components(WordScore score) {
    return score.components().stream()
        .map(c -> new ScoredComponent(c.name(), c.probability(), c.weight()))
        .toList();
  }

  /** An answer with no words yet, and with the totals that the document has now. */
  Scores.Builder to(Event event, long timestamp, OpenDocument document) {
    Totals totals = document.learned.totals();
    return Scores.newBuilder()
        .setDocument(document.id.name())
        .setUser(document.id.user())
        .setId(event.getId())
        .setGeneration(document.generation)
        .setSeq(event.getSeq())
        .setPart(event.getPart())
        .setKind(event.getKind())
        .setTimestamp(timestamp)
        .setModel(model.id())
        .setWords(List.of())
        .setTokens(totals.tokens())
        .setOovs(totals.oovs())
        .setPerplexity(totals.perplexity())
        .setStaticPerplexity(totals.staticPerplexity());
  }
}
