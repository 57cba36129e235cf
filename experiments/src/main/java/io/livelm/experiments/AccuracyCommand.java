package io.livelm.experiments;

import io.livelm.cli.OutputFiles;
import io.livelm.cli.Terminal;
import io.livelm.experiments.accuracy.AccuracyPage;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "accuracy",
    description = "Rerun the experiments of docs/accuracy.md and write that page.")
final class AccuracyCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "DATA", description = "A folder with earnings/, wikitext2/ and novels/.")
  private Path data;

  @Option(names = "--out", paramLabel = "FILE", description = "Default: docs/accuracy.md.")
  private Path page = Path.of("docs", "accuracy.md");

  @Option(
      names = "--only",
      split = ",",
      paramLabel = "CHAPTER",
      description =
          "Rerun only these chapters, which comments in the page name, and keep the rest.")
  private List<String> chapters = AccuracyPage.chapterNames();

  @Override
  public void run() {
    Terminal terminal = new Terminal(spec);
    OutputFiles.checkText(page, "the accuracy page", "# Accuracy");
    AccuracyPage.write(data, page, chapters, terminal::note);
    terminal.note("wrote " + page);
  }
}
