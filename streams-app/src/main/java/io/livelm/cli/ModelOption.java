package io.livelm.cli;

import io.livelm.adapt.LanguageModel;
import io.livelm.modelfile.Residence;
import io.livelm.text.Tokenizer;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that opens a model. */
final class ModelOption {
  @Option(
      names = "--model",
      required = true,
      paramLabel = "MODEL",
      description = "A file from 'livelm train', or an ARPA file.")
  private Path file;

  @Option(
      names = "--tokenizer",
      paramLabel = "NAME",
      description =
          "spoken or whitespace. Default: the model's own; for an ARPA file, what suits its words.")
  private @Nullable Tokenizer tokenizer;

  Path file() {
    return file;
  }

  LanguageModel open(Consumer<String> warnings) {
    return open(Residence.FILE, warnings);
  }

  LanguageModel open(Residence residence, Consumer<String> warnings) {
    LanguageModel model = LanguageModel.open(file, residence, warnings);
    return tokenizer == null ? model : model.withTokenizer(tokenizer);
  }
}
