package io.livelm.experiments.accuracy;

import io.livelm.adapt.LanguageModel;
import io.livelm.confidence.ErrorWeights;
import io.livelm.modelfile.AtomicFile;
import io.livelm.repair.HintFile;
import io.livelm.repair.Repairer;
import io.livelm.text.CorpusReader;
import io.livelm.text.InputException;
import io.livelm.text.TextInput;
import io.livelm.tuning.ErrorExamples;
import io.livelm.tuning.HeardDocument;
import io.livelm.tuning.HeardReader;
import io.livelm.tuning.Predictions;
import io.livelm.tuning.RecognizerTuner;
import io.livelm.tuning.Rehearsal;
import io.livelm.tuning.TranscriptErrors;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The tables of docs/repair.md: what repair and error probabilities do for each recognizer. */
public final class RepairStudy {
  private static final List<String> PLOTTED = List.of("amazon", "google", "microsoft", "rev-kaldi");

  private final Path data;
  private final LanguageModel model;
  private final Consumer<String> log;
  private final List<String> hints;
  private final List<String> withDistractors;
  private final Set<String> names = new HashSet<>();

  public RepairStudy(Path data, LanguageModel model, Consumer<String> log) {
    this.data = data;
    this.model = model;
    this.log = log;
    hints = HintFile.read(data.resolve("calls/hints.txt"), log);
    withDistractors = HintFile.read(data.resolve("calls/hints-with-distractors.txt"), log);
    try (TextInput input = TextInput.open(data.resolve("calls/names.txt"), log)) {
      for (String line = input.readLine(); line != null; line = input.readLine()) {
        names.add(line.strip());
      }
    }
  }

  /** With {@code tuned}, the model is first tuned on each recognizer's dev calls. */
  public String calls(boolean tuned, @Nullable Path plot) {
    MarkdownTable table = new MarkdownTable("Word errors / name F1");
    Map<String, Predictions> plotted = new LinkedHashMap<>();
    testFiles("calls")
        .forEach(
            (recognizer, file) -> {
              log.accept("measuring " + recognizer);
              LanguageModel used =
                  tuned ? tunedOn(data.resolve("calls/dev").resolve(file.getFileName())) : model;
              List<HeardDocument> documents = HeardReader.read(file, log);
              Repairer repairer = new Repairer(used);
              Map<String, Rehearsal> columns = new LinkedHashMap<>();
              columns.put("Hints", new Rehearsal(hints, 0));
              columns.put("Hints and corrections", new Rehearsal(hints, 1));
              columns.put("Hints with distractors", new Rehearsal(withDistractors, 0));
              columns.put("Those and corrections", new Rehearsal(withDistractors, 1));
              table.put(recognizer, "As heard", cell(TranscriptErrors.asHeard(documents, names)));
              columns.forEach(
                  (name, use) ->
                      table.put(
                          recognizer,
                          name,
                          cell(use.measure(repairer, documents, new TranscriptErrors(names)))));
              Predictions errors =
                  new ErrorExamples(used, ErrorWeights.of(used)).measure(documents);
              table.put(recognizer, "AUC", String.format(Locale.ROOT, "%.3f", errors.auc()));
              if (PLOTTED.contains(recognizer)) {
                plotted.put(recognizer, errors);
              }
            });
    if (plot != null) {
      AtomicFile.writeText(plot, CalibrationPlot.toSvg(plotted));
    }
    return table.toString();
  }

  private LanguageModel tunedOn(Path dev) {
    return new RecognizerTuner(model, hints, line -> {}).tune(HeardReader.read(dev, log)).model();
  }

  /** The hints are all for other documents, so any repair that they cause is harm. */
  public String consultations() {
    MarkdownTable table = new MarkdownTable("Word errors");
    Repairer repairer = new Repairer(model);
    testFiles("consultations")
        .forEach(
            (recognizer, file) -> {
              List<HeardDocument> documents = HeardReader.read(file, log);
              TranscriptErrors repaired =
                  new Rehearsal(withDistractors, 0)
                      .measure(repairer, documents, new TranscriptErrors(Set.of()));
              table.put(
                  recognizer, "As heard", cell(TranscriptErrors.asHeard(documents, Set.of())));
              table.put(recognizer, "With unrelated hints", cell(repaired));
              Predictions errors =
                  new ErrorExamples(model, ErrorWeights.of(model)).measure(documents);
              table.put(recognizer, "AUC", String.format(Locale.ROOT, "%.3f", errors.auc()));
            });
    return table.toString();
  }

  private Map<String, Path> testFiles(String corpus) {
    Path folder = data.resolve(corpus).resolve("test");
    Map<String, Path> files = new LinkedHashMap<>();
    for (Path file : CorpusReader.files(folder)) {
      files.put(String.valueOf(file.getFileName()).replaceFirst("\\..*", ""), file);
    }
    if (files.isEmpty()) {
      throw new InputException(folder + ": has no files");
    }
    return files;
  }

  private static String cell(TranscriptErrors counts) {
    return counts.hasNames()
        ? String.format(Locale.ROOT, "%.2f / %.1f", counts.wer(), counts.nameF1())
        : String.format(Locale.ROOT, "%.2f", counts.wer());
  }
}
