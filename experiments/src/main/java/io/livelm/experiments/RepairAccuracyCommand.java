package io.livelm.experiments;

import io.livelm.adapt.LanguageModel;
import io.livelm.cli.OutputFiles;
import io.livelm.cli.Terminal;
import io.livelm.experiments.accuracy.RepairStudy;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "repair-accuracy", description = "Print the tables of docs/repair.md.")
final class RepairAccuracyCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "DATA", description = "A folder with calls/ and consultations/.")
  private Path data;

  @Option(names = "--model", required = true, paramLabel = "MODEL", description = "Any model.")
  private Path model;

  @Option(
      names = "--tune",
      description = "Tune on each recognizer's dev calls first, and measure only the calls.")
  private boolean tune;

  @Option(
      names = "--plot",
      paramLabel = "FILE",
      description = "Draw errorProbability's calibration, as SVG.")
  private @Nullable Path plot;

  @Override
  public void run() {
    if (plot != null) {
      OutputFiles.checkText(plot, "an SVG file", "<svg");
    }
    Terminal terminal = new Terminal(spec);
    RepairStudy study =
        new RepairStudy(data, LanguageModel.open(model, terminal::note), terminal::note);
    study.calls(tune, plot).lines().forEach(terminal::print);
    if (!tune) {
      terminal.print("");
      study.consultations().lines().forEach(terminal::print);
    }
  }
}
