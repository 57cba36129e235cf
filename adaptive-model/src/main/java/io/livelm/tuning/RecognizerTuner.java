package io.livelm.tuning;

import io.livelm.adapt.LanguageModel;
import io.livelm.boosting.Examples;
import io.livelm.boosting.TreeBooster;
import io.livelm.confidence.ErrorWeights;
import io.livelm.english.WordFrequencies;
import io.livelm.repair.RepairWeights;
import io.livelm.repair.Repairer;
import io.livelm.text.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * Fits repair and error probabilities to one recognizer, by adding trees to the default ones. So a
 * little data moves them little. It fits on three documents in four and measures on the others, and
 * then fits on all of them whatever did not lose there.
 */
public final class RecognizerTuner {
  /** Fewer words than this cannot show whether tuning has helped. */
  private static final int LEAST_WORDS = 500;

  /** What one set of weights does on the held-out documents. */
  public record Figures(
      TranscriptErrors repaired, TranscriptErrors corrected, Predictions errorProbabilities) {}

  /**
   * A tuned model, and the figures that it was chosen by.
   *
   * @param heard the held-out documents' errors without repair
   */
  public record Result(
      LanguageModel model,
      int documents,
      int heldOut,
      TranscriptErrors heard,
      Figures untuned,
      Figures tuned,
      boolean repairKept,
      boolean errorsKept) {}

  private final LanguageModel model;
  private final List<String> hints;
  private final Set<String> names;
  private final Consumer<String> log;

  /** {@code hints} are those that the service will be given, if any. Their rare words are names. */
  public RecognizerTuner(LanguageModel model, List<String> hints, Consumer<String> log) {
    this.model = model;
    this.hints = hints;
    this.log = log;
    names =
        hints.stream()
            .flatMap(hint -> CountedWords.of(hint.replaceFirst(" = .*", "")).stream())
            .filter(word -> WordFrequencies.zipf(word) < 4.3)
            .collect(Collectors.toSet());
  }

  public Result tune(List<HeardDocument> documents) {
    // Two recognizers' versions of one document must fall on the same side.
    List<String> distinct = documents.stream().map(HeardDocument::name).distinct().toList();
    List<HeardDocument> fitted = new ArrayList<>();
    List<HeardDocument> heldOut = new ArrayList<>();
    for (HeardDocument document : documents) {
      (distinct.indexOf(document.name()) % 4 == 1 ? heldOut : fitted).add(document);
    }
    if (distinct.size() < 2 || words(fitted) < LEAST_WORDS || words(heldOut) < LEAST_WORDS / 4) {
      throw new InputException(
          "too little to tune on: give two or more documents, with some thousands of words in all");
    }
    log.accept("fitting on " + fitted.size() + " documents");
    ErrorWeights errors = fitErrors(fitted);
    RepairWeights repair = fitRepair(fitted, errors);
    log.accept("measuring on the other " + heldOut.size());
    Figures untuned = measure(heldOut, RepairWeights.defaults(), ErrorWeights.defaults());
    Figures tuned = measure(heldOut, repair, errors);
    TranscriptErrors heard = TranscriptErrors.asHeard(heldOut, names);

    boolean errorsKept =
        tuned.errorProbabilities.brierScore() <= untuned.errorProbabilities.brierScore();
    boolean repairKept = wers(tuned) <= wers(untuned);
    log.accept("fitting on all " + documents.size());
    errors = errorsKept ? fitErrors(documents) : ErrorWeights.defaults();
    repair = repairKept ? fitRepair(documents, errors) : RepairWeights.defaults();
    return new Result(
        repair.storedIn(errors.storedIn(model)),
        documents.size(),
        heldOut.size(),
        heard,
        untuned,
        tuned,
        repairKept,
        errorsKept);
  }

  private static long words(List<HeardDocument> documents) {
    return documents.stream()
        .flatMap(document -> document.segments().stream())
        .mapToLong(pair -> CountedWords.of(pair.reference()).size())
        .sum();
  }

  private static double wers(Figures figures) {
    return figures.repaired.wer() + figures.corrected.wer();
  }

  private ErrorWeights fitErrors(List<HeardDocument> documents) {
    ErrorWeights start = ErrorWeights.defaults();
    ErrorExamples marker = new ErrorExamples(model, start);
    Examples examples = new Examples();
    int stride = (int) (1 + words(documents) / 1_000_000);
    documents.forEach(document -> marker.collect(document, Integer.MAX_VALUE, stride, examples));
    TreeBooster.Plan plan = new TreeBooster.Plan(40, 0.1, 30, new int[ErrorWeights.FEATURES]);
    return new ErrorWeights(TreeBooster.fit(start.trees(), examples, plan), start.proneness());
  }

  private RepairWeights fitRepair(List<HeardDocument> documents, ErrorWeights errors) {
    RepairWeights start = RepairWeights.defaults();
    RepairExamples examples = new RepairExamples(start, errors);
    for (HeardDocument document : documents) {
      examples.collect(model, new Rehearsal(hints, 0), document);
      examples.collect(model, new Rehearsal(hints, 1), document);
    }
    int[] trends = RepairWeights.trends();
    return new RepairWeights(
        TreeBooster.fit(
            start.filter(), examples.forFilter, new TreeBooster.Plan(8, 0.1, 20, trends)),
        TreeBooster.fit(
            start.judge(), examples.forJudge, new TreeBooster.Plan(40, 0.04, 20, trends)));
  }

  private Figures measure(
      List<HeardDocument> documents, RepairWeights repair, ErrorWeights errors) {
    Repairer repairer = new Repairer(model, repair, errors, null);
    return new Figures(
        new Rehearsal(hints, 0).measure(repairer, documents, new TranscriptErrors(names)),
        new Rehearsal(hints, 1).measure(repairer, documents, new TranscriptErrors(names)),
        new ErrorExamples(model, errors).measure(documents));
  }
}
