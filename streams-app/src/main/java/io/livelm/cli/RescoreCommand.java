package io.livelm.cli;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.livelm.adapt.LanguageModel;
import io.livelm.adapt.Reranking;
import io.livelm.modelfile.AtomicFile;
import io.livelm.rescoring.NBestList;
import io.livelm.rescoring.NBestReader;
import io.livelm.rescoring.Rescorer;
import io.livelm.rescoring.Rescorer.Rates;
import io.livelm.rescoring.Rescorer.Tuning;
import io.livelm.text.InputException;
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

@Command(
    name = "rescore",
    description = "Rerank N-best lists, tune the weights for that, and report word error rates.")
final class RescoreCommand implements Runnable {
  @Spec private CommandSpec spec;
  @Mixin private ModelOption modelOption;

  @Parameters(
      paramLabel = "NBEST",
      description =
          "JSON Lines in spoken order: {\"document\", \"reference\", \"alternatives\": [{\"text\", \"score\"}]}.")
  private Path lists;

  @Option(
      names = "--tune",
      paramLabel = "NBEST",
      description = "Other lists to tune the weights on. Default: the model's weights.")
  private @Nullable Path tune;

  @Option(names = "--supervised", description = "Learn each reference, and not each winner.")
  private boolean supervised;

  @Option(
      names = "--out",
      paramLabel = "MODEL",
      description = "Write the model with the tuned weights, for 'serve'. It may be the same file.")
  private @Nullable Path out;

  @Option(names = "--json", description = "Print JSON.")
  private boolean json;

  @Override
  public void run() {
    if (out != null) {
      if (tune == null) {
        throw new InputException("--out stores tuned weights, so it needs --tune");
      }
      AtomicFile.checkWritable(out);
      AtomicFile.checkIsNoInput(
          out,
          LanguageModel.isOwnFormat(modelOption.file())
              ? List.of(lists, tune)
              : List.of(lists, tune, modelOption.file()));
    }
    Terminal terminal = new Terminal(spec);
    LanguageModel model = modelOption.open(terminal::note);
    List<NBestList> measured = NBestReader.read(lists, model::tokenize, terminal::note);
    Rescorer rescorer = new Rescorer(model, supervised);
    Tuning tuning = new Tuning(model.reranking(), model.reranking());
    if (tune != null) {
      terminal.note("tuning on " + tune);
      tuning = rescorer.tune(NBestReader.read(tune, model::tokenize, terminal::note));
    }
    if (out != null) {
      model.withReranking(tuning.adaptive()).save(out);
      terminal.note("wrote " + out);
    }
    print(terminal, rescorer.measure(measured, tuning), tuning.adaptive());
  }

  private void print(Terminal terminal, Rates rates, Reranking weights) {
    if (json) {
      ObjectNode result = new ObjectMapper().valueToTree(rates);
      terminal.print(
          result
              .put("modelWeight", weights.modelWeight())
              .put("wordBonus", weights.wordBonus())
              .toString());
      return;
    }
    String row = "%-26s %6.2f%%";
    terminal.print(String.format(Locale.ROOT, row, "first best", rates.firstBestWer()));
    terminal.print(String.format(Locale.ROOT, row, "static model", rates.staticWer()));
    terminal.print(
        String.format(
            Locale.ROOT,
            row,
            supervised ? "adaptive, supervised" : "adaptive, unsupervised",
            rates.wer()));
    terminal.print(String.format(Locale.ROOT, row, "oracle", rates.oracleWer()));
    terminal.print(
        String.format(
            Locale.ROOT,
            "model weight %.3f, word bonus %.3f",
            weights.modelWeight(),
            weights.wordBonus()));
  }
}
