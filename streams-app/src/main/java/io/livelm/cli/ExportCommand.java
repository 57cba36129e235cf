package io.livelm.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.livelm.arpa.ArpaWriter;
import io.livelm.modelfile.AtomicFile;
import io.livelm.ngram.BackoffModel;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.channels.Channels;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "export", description = "Write a model's static n-gram as an ARPA file.")
final class ExportCommand implements Runnable {
  @Spec private CommandSpec spec;
  @Mixin private ModelOption modelOption;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "The file to write, gzipped if its name ends in .gz. Default: standard output.")
  private Path file = Path.of("-");

  @Override
  public void run() {
    if (file.toString().equals("-")) {
      ArpaWriter.write(staticModel(), spec.commandLine().getOut());
      return;
    }
    OutputFiles.checkArpa(file, List.of(modelOption.file()));
    write(staticModel(), file);
  }

  /** Writes an ARPA file, gzipped if its name says so. */
  static void write(BackoffModel model, Path file) {
    AtomicFile.write(
        file,
        channel -> {
          OutputStream bytes = Channels.newOutputStream(channel);
          if (file.toString().endsWith(".gz")) {
            GZIPOutputStream gzip = new GZIPOutputStream(bytes, 1 << 16);
            ArpaWriter.write(model, new OutputStreamWriter(gzip, UTF_8));
            gzip.finish();
          } else {
            ArpaWriter.write(model, new OutputStreamWriter(bytes, UTF_8));
          }
        });
  }

  private BackoffModel staticModel() {
    PrintWriter err = spec.commandLine().getErr();
    return modelOption
        .open(warning -> err.println("warning: " + warning))
        .ensemble()
        .ngram()
        .toBackoffModel();
  }
}
