package io.livelm.cli;

import io.livelm.adapt.LanguageModel;
import io.livelm.events.Scoring;
import io.livelm.repair.Repairer;
import io.livelm.text.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code score} and {@code serve} that turn repair on. */
final class RepairOptions {
  static final String THRESHOLD =
      "The least probability of a repair. More makes fewer and surer ones (default: "
          + Repairer.DEFAULT_THRESHOLD
          + ").";

  @Option(
      names = "--repair",
      description =
          "Replace misheard words by hints, earlier corrections and the document's words.")
  private boolean on;

  @Option(names = "--repair-threshold", paramLabel = "P", description = THRESHOLD)
  private @Nullable Double threshold;

  Scoring scoring(LanguageModel model) {
    if (!on && threshold != null) {
      throw new InputException("--repair-threshold needs --repair");
    }
    return new Scoring(model, on ? repairer(model, threshold) : null);
  }

  static Repairer repairer(LanguageModel model, @Nullable Double threshold) {
    if (threshold != null && !(threshold > 0 && threshold <= 1)) {
      throw new InputException("--repair-threshold is a probability: above 0, and at most 1");
    }
    Repairer repairer = new Repairer(model);
    return threshold == null ? repairer : repairer.withThreshold(threshold);
  }
}
