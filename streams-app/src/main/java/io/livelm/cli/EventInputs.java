package io.livelm.cli;

import io.livelm.events.EventFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The inputs that {@code score} and {@code send} share. */
final class EventInputs {
  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description =
          "Text, events, captions, a table or a recognizer's output; a folder of them; or - for standard input.")
  private List<Path> files;

  @Option(
      names = "--seq",
      description =
          "Number the events made from a file, so that the service drops those it already has.")
  private boolean numbered;

  @Option(names = "--user", paramLabel = "NAME", description = "Whose documents these are.")
  private @Nullable String user;

  @Mixin private FormatOptions format;

  void read(EventFiles.Sink sink, Consumer<String> warnings) {
    // Found later, a misspelled name would leave the work half done.
    files.forEach(EventFiles::requireReadable);
    files.forEach(
        new EventFiles(sink, new EventFiles.Options(numbered, user, format.options()), warnings)
            ::read);
  }
}
