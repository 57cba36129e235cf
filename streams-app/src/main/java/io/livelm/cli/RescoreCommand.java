package io.livelm.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.livelm.adapt.LanguageModel;
import io.livelm.modelfile.AtomicFile;
import io.livelm.rescoring.Rescorer;
import io.livelm.rescoring.Rescorer.Rates;
import io.livelm.rescoring.Rescorer.Winner;
import io.livelm.rescoring.Tuner;
import io.livelm.rescoring.Tuning;
import io.livelm.rescoring.UtteranceList;
import io.livelm.text.InputException;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "rescore",
    description =
        "Rescore N-best lists or lattices, tune the weights for that, and report word error rates.")
final class RescoreCommand implements Runnable {
  private static final ObjectMapper JSON = new ObjectMapper();

  @Spec private CommandSpec spec;
  @Mixin private ModelOption modelOption;

  @Parameters(
      paramLabel = "LIST",
      description =
          "JSON Lines in spoken order: {\"document\", \"reference\", \"alternatives\": [{\"text\", \"score\"}]}. In place of the alternatives, \"lattice\" can give the path of an HTK SLF or Kaldi text file, relative to the list.")
  private Path file;

  @Option(
      names = "--tune",
      paramLabel = "LIST",
      description = "Another list to tune the weights on. Default: the model's weights.")
  private @Nullable Path tune;

  @Option(names = "--supervised", description = "Learn each reference, and not each winner.")
  private boolean supervised;

  @Option(
      names = "--out",
      paramLabel = "MODEL",
      description =
          "Write the model with the tuned weights. It may be the same file. Those for N-best lists, which 'serve' uses, are kept apart from those for lattices.")
  private @Nullable Path out;

  @Option(
      names = "--transcripts",
      paramLabel = "FILE",
      description =
          "Write the winners as JSON Lines: {\"document\", \"reference\", \"text\"}. The list then needs no references.")
  private @Nullable Path transcripts;

  @Option(
      names = "--words",
      paramLabel = "FILE",
      description = "Kaldi's table of words and numbers. Default: words.txt beside each lattice.")
  private @Nullable Path words;

  @Option(
      names = "--lm-scale",
      paramLabel = "WEIGHT",
      description =
          "The recognizer's language model weight, for lattices' first best and untuned weights. Default: SLF's lmscale; for Kaldi's first best, 10.")
  private @Nullable Double lmScale;

  @Option(names = "--json", description = "Print JSON.")
  private boolean json;

  @Override
  public void run() {
    checkOptions();
    Terminal terminal = new Terminal(spec);
    LanguageModel model = modelOption.open(terminal::note);
    Rescorer.Settings settings = new Rescorer.Settings(supervised, words, lmScale);
    try (UtteranceList list =
            UtteranceList.open(file, model::tokenize, transcripts == null, terminal::note);
        Rescorer rescorer = new Rescorer(model, settings, terminal::note)) {
      outputs().forEach(list::checkIsNoLattice);
      Tuning tuning =
          tune == null ? rescorer.untuned(list) : tuned(tune, list, model, rescorer, terminal);
      RescoreReport report =
          new RescoreReport(measure(list, rescorer, tuning).orElse(null), tuning, list, supervised);
      (json ? List.of(report.json()) : report.lines()).forEach(terminal::print);
      if (transcripts != null) {
        terminal.note("wrote " + transcripts);
      }
    }
  }

  private Stream<Path> outputs() {
    return Stream.of(out, transcripts).filter(Objects::nonNull);
  }

  private void checkOptions() {
    if (lmScale != null && !(lmScale >= 1e-3 && lmScale <= 1e6)) {
      throw new InputException("--lm-scale must be from 0.001 to 1000000");
    }
    List<Path> texts = Stream.of(file, tune, words).filter(Objects::nonNull).toList();
    if (out != null) {
      if (tune == null) {
        throw new InputException("--out stores tuned weights, so it needs --tune");
      }
      OutputFiles.checkModel(out, texts);
      if (!LanguageModel.isOwnFormat(modelOption.file())) {
        AtomicFile.checkIsNoInput(out, List.of(modelOption.file()));
      }
    }
    if (transcripts != null) {
      AtomicFile.checkWritable(transcripts);
      AtomicFile.checkIsNoInput(transcripts, texts);
      AtomicFile.checkIsNoInput(transcripts, List.of(modelOption.file()));
      if (out != null
          && out.toAbsolutePath().normalize().equals(transcripts.toAbsolutePath().normalize())) {
        throw new InputException(out + ": --out and --transcripts need a file each");
      }
    }
  }

  private Tuning tuned(
      Path devFile, UtteranceList list, LanguageModel model, Rescorer rescorer, Terminal terminal) {
    terminal.note("tuning on " + devFile);
    try (UtteranceList dev = UtteranceList.open(devFile, model::tokenize, true, terminal::note)) {
      outputs().forEach(dev::checkIsNoLattice);
      if (list.hasLattices() && !dev.hasLattices()) {
        terminal.note(devFile + " has no lattices, so their weights are not tuned");
      } else if (list.hasAlternatives() && !dev.hasAlternatives()) {
        terminal.note(devFile + " has no N-best lists, so their weights are not tuned");
      }
      Tuning start = dev.hasLattices() ? Tuning.of(model) : rescorer.untuned(list);
      Tuning tuning = Tuner.tune(rescorer, dev, start, terminal::note);
      if (out != null) {
        LanguageModel tuned = model.withReranking(tuning.lists());
        (dev.hasLattices() ? tuning.lattices().storedIn(tuned) : tuned).save(out);
        terminal.note("wrote " + out);
      }
      return tuning;
    }
  }

  private Optional<Rates> measure(UtteranceList list, Rescorer rescorer, Tuning tuning) {
    if (transcripts == null) {
      return rescorer.measure(list, tuning, winner -> {});
    }
    AtomicReference<Optional<Rates>> rates = new AtomicReference<>();
    AtomicFile.write(
        transcripts,
        channel -> {
          Writer writer =
              new BufferedWriter(new OutputStreamWriter(Channels.newOutputStream(channel), UTF_8));
          rates.set(rescorer.measure(list, tuning, winner -> write(winner, writer)));
          writer.flush();
        });
    return Objects.requireNonNull(rates.get());
  }

  private static void write(Winner winner, Writer writer) {
    ObjectNode line = JSON.valueToTree(winner);
    line.properties().removeIf(field -> field.getValue().isNull());
    try {
      writer.append(line.toString()).append('\n');
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
