package io.livelm.cli;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.livelm.repair.HintFile;
import io.livelm.tuning.HeardDocument;
import io.livelm.tuning.HeardReader;
import io.livelm.tuning.Predictions;
import io.livelm.tuning.RecognizerTuner;
import io.livelm.tuning.TranscriptErrors;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "tune",
    description = "Fit repair and errorProbability to a recognizer, and report what that gains.")
final class TuneCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Mixin private ModelOption modelOption;

  @Parameters(
      arity = "1..*",
      paramLabel = "HEARD",
      description =
          "JSON Lines in spoken order: {\"document\", \"reference\", \"text\"}, perhaps with \"words\".")
  private List<Path> files;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "MODEL",
      description = "The model with the tuned weights. It may be the same file.")
  private Path out;

  @Option(
      names = "--hints",
      paramLabel = "FILE",
      description = "The hints that repair will have, one a line.")
  private @Nullable Path hints;

  @Option(names = "--json", description = "Print JSON.")
  private boolean json;

  @Override
  public void run() {
    OutputFiles.checkModel(out, files);
    Terminal terminal = new Terminal(spec);
    List<String> hinted = hints == null ? List.of() : HintFile.read(hints, terminal::note);
    List<HeardDocument> documents = new ArrayList<>();
    files.forEach(file -> documents.addAll(HeardReader.read(file, terminal::note)));
    RecognizerTuner.Result result =
        new RecognizerTuner(modelOption.open(terminal::note), hinted, terminal::note)
            .tune(documents);
    result.model().save(out);
    if (json) {
      terminal.print(toJson(result).toString());
    } else {
      print(result, terminal);
    }
    if (!result.repairKept()) {
      terminal.note("tuning did not make repair better, so it keeps the default weights");
    }
    if (!result.errorsKept()) {
      terminal.note("tuning did not make errorProbability better, so it keeps the default weights");
    }
    terminal.note("wrote " + out);
  }

  private static void print(RecognizerTuner.Result result, Terminal terminal) {
    terminal.print("On " + result.heldOut() + " held-out documents of " + result.documents() + ":");
    terminal.print(row("", "word errors", "name recall", "name precision"));
    terminal.print(row("as heard", result.heard()));
    terminal.print(row("repaired, default weights", result.untuned().repaired()));
    terminal.print(row("repaired, tuned", result.tuned().repaired()));
    terminal.print(row("after corrections, default weights", result.untuned().corrected()));
    terminal.print(row("after corrections, tuned", result.tuned().corrected()));
    terminal.print("");
    terminal.print(row("errorProbability", "AUC", "off by", ""));
    terminal.print(row("default weights", result.untuned().errorProbabilities()));
    terminal.print(row("tuned", result.tuned().errorProbabilities()));
  }

  private static String row(String label, TranscriptErrors counts) {
    return counts.hasNames()
        ? row(
            label,
            percent(counts.wer()),
            percent(counts.nameRecall()),
            percent(counts.namePrecision()))
        : row(label, percent(counts.wer()), "-", "-");
  }

  private static String row(String label, Predictions predictions) {
    double auc = predictions.auc();
    return row(
        label,
        Double.isNaN(auc) ? "-" : String.format(Locale.ROOT, "%.3f", auc),
        String.format(Locale.ROOT, "%.3f", predictions.calibrationError()),
        "");
  }

  private static String row(String label, String first, String second, String third) {
    return String.format(Locale.ROOT, "%-35s %12s %12s %15s", label, first, second, third)
        .stripTrailing();
  }

  private static String percent(double value) {
    return String.format(Locale.ROOT, "%.2f%%", value);
  }

  private static ObjectNode toJson(RecognizerTuner.Result result) {
    ObjectNode all =
        new ObjectMapper()
            .createObjectNode()
            .put("documents", result.documents())
            .put("heldOut", result.heldOut())
            .put("repairKept", result.repairKept())
            .put("errorProbabilityKept", result.errorsKept());
    put(all.putObject("heard"), result.heard());
    put(all.putObject("untuned"), result.untuned());
    put(all.putObject("tuned"), result.tuned());
    return all;
  }

  private static void put(ObjectNode node, RecognizerTuner.Figures figures) {
    put(node.putObject("repaired"), figures.repaired());
    put(node.putObject("corrected"), figures.corrected());
    double auc = figures.errorProbabilities().auc();
    node.put("auc", Double.isNaN(auc) ? null : Double.valueOf(auc))
        .put("calibrationError", figures.errorProbabilities().calibrationError());
  }

  private static void put(ObjectNode node, TranscriptErrors counts) {
    node.put("wer", counts.wer());
    if (counts.hasNames()) {
      node.put("nameRecall", counts.nameRecall())
          .put("namePrecision", counts.namePrecision())
          .put("nameF1", counts.nameF1());
    }
  }
}
