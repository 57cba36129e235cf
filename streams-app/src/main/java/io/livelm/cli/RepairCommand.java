package io.livelm.cli;

import io.livelm.events.EventFiles;
import io.livelm.repair.FileRepair;
import io.livelm.repair.HintFile;
import io.livelm.repair.Repair;
import io.livelm.text.InputException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "repair", description = "Print a transcript with its misheard words repaired.")
final class RepairCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Mixin private ModelOption modelOption;

  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description =
          "Transcripts, or - for standard input. Text, SRT and WebVTT keep every other byte; a"
              + " recognizer's JSON is printed as text.")
  private List<Path> files;

  @Option(
      names = "--hints",
      paramLabel = "FILE",
      description = "Names and terms, one a line: 'Okonkwo', or 'Okonkwo = oh conk woe'.")
  private @Nullable Path hints;

  @Option(
      names = "--user",
      paramLabel = "NAME",
      description = "Take all documents for this user's, so that each teaches the next.")
  private @Nullable String user;

  @Option(names = "--repair-threshold", paramLabel = "P", description = RepairOptions.THRESHOLD)
  private @Nullable Double threshold;

  @Option(names = "--verbose", description = "List each repair on standard error.")
  private boolean verbose;

  @Mixin private FormatOptions format;

  @Override
  public void run() {
    for (Path file : files) {
      EventFiles.requireReadable(file);
      if (Files.isDirectory(file)) {
        throw new InputException(file + ": is a folder; name its files, which are printed in turn");
      }
    }
    Terminal terminal = new Terminal(spec);
    List<String> hinted = hints == null ? List.of() : HintFile.read(hints, terminal::note);
    FileRepair repair =
        new FileRepair(
            RepairOptions.repairer(modelOption.open(terminal::note), threshold),
            hinted,
            user != null);
    OutputStream out = StandardOutput.bytesOf(spec.commandLine().getOut());
    for (Path file : files) {
      List<Repair> made = repair.rewrite(file, format.options(), out, terminal::note);
      if (verbose) {
        made.forEach(each -> terminal.note(describe(each)));
        terminal.note(file + ": " + made.size() + (made.size() == 1 ? " repair" : " repairs"));
      }
    }
  }

  private static String describe(Repair repair) {
    return String.format(
        Locale.ROOT,
        "%s -> %s (%s, %.2f)",
        repair.from(),
        repair.to(),
        repair.source(),
        repair.probability());
  }
}
