package io.livelm.experiments;

import io.livelm.cli.Terminal;
import io.livelm.experiments.weights.DefaultWeights;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "default-weights",
    description = "Remake the weights that repair and errorProbability use without 'tune'.")
final class DefaultWeightsCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(
      index = "0",
      paramLabel = "PART",
      description = "One of ${COMPLETION-CANDIDATES}. Each builds on those before it.")
  private DefaultWeights.Part part;

  @Parameters(
      index = "1",
      paramLabel = "DATA",
      description = "A folder with calls/, consultations/, earnings/, wikitext2/ and novels/.")
  private Path data;

  @Option(
      names = "--dictionary",
      paramLabel = "FILE",
      description = "The CMU dictionary. Default: that of Debian's pocketsphinx-en-us.")
  private Path dictionary = Path.of("/usr/share/pocketsphinx/model/en-us/cmudict-en-us.dict");

  @Option(
      names = "--work",
      paramLabel = "DIR",
      description = "Where the models that it trains are kept. Default: ${DEFAULT-VALUE}.")
  private Path work = Path.of(".cache", "default-weights");

  @Option(names = "--out", paramLabel = "DIR", description = "Default: ${DEFAULT-VALUE}.")
  private Path resources = Path.of("adaptive-model/src/main/resources/io/livelm");

  @Override
  public void run() {
    new DefaultWeights(data, dictionary, work, resources, new Terminal(spec)::note).write(part);
  }
}
