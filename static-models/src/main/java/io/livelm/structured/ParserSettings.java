package io.livelm.structured;

import io.livelm.component.Choices;
import io.livelm.component.Setting;
import java.util.List;

/** What {@code train --set} can change. */
record ParserSettings(
    CountSmoothing smoothing, int depth, float threshold, int iterations, int leftToRight) {
  private static final Setting SMOOTHING =
      new Setting(
          "structured.smoothing",
          "kneser-ney",
          "kneser-ney, or the paper's deleted-interpolation.");
  private static final Setting DEPTH =
      new Setting("structured.depth", "10", "The most parses in one stack of the search.");
  private static final Setting THRESHOLD =
      new Setting(
          "structured.threshold",
          "4.6",
          "Drops a parse that is this far behind the best, as a natural log.");
  private static final Setting ITERATIONS =
      new Setting(
          "structured.iterations", "1", "Passes that parse the corpus and re-estimate the model.");
  private static final Setting LEFT_TO_RIGHT =
      new Setting(
          "structured.left-to-right",
          "0",
          "Iterations that then fit a second word predictor to the sum over parses.");

  static final List<Setting> ALL = List.of(SMOOTHING, DEPTH, THRESHOLD, ITERATIONS, LEFT_TO_RIGHT);

  static ParserSettings of(Choices choices) {
    return new ParserSettings(
        choices.oneOf(SMOOTHING, CountSmoothing.values()),
        choices.whole(DEPTH, 1, Parser.DEEPEST),
        (float) choices.number(THRESHOLD, 0, Parser.WIDEST),
        choices.whole(ITERATIONS, 0, 100),
        choices.whole(LEFT_TO_RIGHT, 0, 100));
  }
}
