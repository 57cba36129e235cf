package io.livelm.experiments;

import io.livelm.cli.CommandProvider;
import io.livelm.cli.Main;
import io.livelm.experiments.bench.Benchmark.Part;
import io.livelm.experiments.weights.DefaultWeights;
import picocli.CommandLine;

/** Adds this module's commands to the command line. */
public final class ExperimentCommands implements CommandProvider {
  @Override
  public void addTo(CommandLine main) {
    main.addSubcommand(new AccuracyCommand())
        .addSubcommand(new RepairAccuracyCommand())
        .addSubcommand(new BenchCommand())
        .addSubcommand(new DefaultWeightsCommand())
        .registerConverter(DefaultWeights.Part.class, Main.byName(DefaultWeights.Part.values()))
        .registerConverter(Part.class, Main.byName(Part.values()));
  }
}
