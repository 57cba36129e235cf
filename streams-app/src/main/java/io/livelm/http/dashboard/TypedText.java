package io.livelm.http.dashboard;

import io.livelm.adapt.Checkpoint;
import io.livelm.adapt.Document;
import io.livelm.adapt.LanguageModel;
import io.livelm.adapt.Suggestion;
import io.livelm.adapt.Suggestions;
import io.livelm.adapt.WordScore;
import io.livelm.confidence.ErrorEstimator;
import io.livelm.confidence.ErrorWeights;
import io.livelm.confidence.RecognizedWord;
import io.livelm.events.Scoring;
import io.livelm.repair.Corrections;
import io.livelm.repair.Hypothesis;
import io.livelm.repair.Repair;
import io.livelm.repair.RepairContext;
import io.livelm.repair.RepairedText;
import io.livelm.repair.Repairer;
import io.livelm.text.Vocabulary;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Repairs, scores and completes the text of a {@link Passage}, which somebody is typing. */
public final class TypedText {
  private static final int SUGGESTIONS = 6;

  /** Half of what a document can take back, which leaves room for the repairs. */
  private static final int MAX_REPAIRED_TOKENS = 4096;

  /** If the text ends within a word, that is {@code prefix}, and {@code next} completes it. */
  public record Scored(
      List<Segment.Word> words, List<PlacedRepair> repairs, String prefix, List<Suggestion> next) {}

  private final LanguageModel model;
  private final @Nullable Repairer repairer;
  private final ErrorEstimator errors;

  TypedText(Scoring scoring) {
    model = scoring.model();
    repairer = scoring.repairer();
    errors = new ErrorEstimator(model, ErrorWeights.of(model));
  }

  /** {@code document} has learned all that comes before the text. */
  Scored score(Passage passage, Document document) {
    RepairedText repaired = repair(passage, document);
    String text = repaired.text();
    List<String> tokens = new ArrayList<>(model.tokenize(text));
    if (endsSentence(text)) {
      tokens.add(Vocabulary.END);
    }
    List<PlacedRepair> repairs =
        new RepairedAnswer(text, tokens, repaired.repairs().stream().map(TypedText::edit).toList())
            .place(model);
    // A repaired word is not the one in the box, so it cannot be completed there.
    boolean open =
        endsWithin(text, tokens)
            && repairs.stream().noneMatch(repair -> repair.last() == tokens.size() - 1);
    String prefix = open ? tokens.get(tokens.size() - 1) : "";
    List<WordScore> scores = new ArrayList<>();
    tokens.subList(0, tokens.size() - (open ? 1 : 0)).forEach(t -> scores.add(document.add(t)));
    List<Suggestion> next = Suggestions.next(document, prefix, SUGGESTIONS);
    if (open) {
      scores.add(document.add(prefix));
    }
    return new Scored(words(scores, repaired, document), repairs, prefix, next);
  }

  private List<Segment.Word> words(
      List<WordScore> scores, RepairedText repaired, Document document) {
    double[] doubts =
        repaired.words().size() == scores.size()
            ? repaired.words().stream().mapToDouble(word -> word.errorProbability()).toArray()
            : errors.estimate(document, scores, new RecognizedWord[scores.size()]);
    List<Segment.Word> words = new ArrayList<>();
    for (WordScore score : scores) {
      words.add(
          new Segment.Word(
              score.word(),
              (float) score.logProb(),
              (float) score.staticLogProb(),
              score.oov(),
              doubts[words.size()]));
    }
    return words;
  }

  /** Leaves the document as it was. Text that is not to be repaired comes back with no words. */
  private RepairedText repair(Passage passage, Document document) {
    String text = passage.text();
    if (repairer == null || !passage.repair()) {
      return new RepairedText(text, List.of(), List.of());
    }
    if (model.tokenize(text).size() > MAX_REPAIRED_TOKENS) {
      throw new IllegalArgumentException(
          "the text has over " + MAX_REPAIRED_TOKENS + " words, which is too many to repair");
    }
    RepairContext context = new RepairContext(Corrections.Snapshot.NONE);
    context.expect(passage.knownHints(model).stream().map(hint -> hint.written()).toList());
    Checkpoint before = document.checkpoint();
    Hypothesis hypothesis = new Hypothesis(text, endsSentence(text), List.of());
    RepairedText repaired = repairer.repair(document, context, hypothesis, /* explain= */ false);
    document.resume(before);
    return repaired;
  }

  private static RepairedAnswer.Edit edit(Repair repair) {
    return new RepairedAnswer.Edit(
        repair.from(),
        repair.to(),
        repair.offset(),
        repair.probability(),
        repair.source().toString());
  }

  /** The tokenizer tells that a sentence has ended only when another begins. */
  private boolean endsSentence(String text) {
    return model.tokenize(text + " A").size() > model.tokenize(text).size() + 1;
  }

  private boolean endsWithin(String text, List<String> tokens) {
    return !tokens.isEmpty()
        && !tokens.get(tokens.size() - 1).equals(Vocabulary.END)
        && model.tokenize(text + "a").size() == tokens.size();
  }
}
