package io.livelm.experiments.bench;

import io.livelm.adapt.LanguageModel;
import java.nio.file.Path;

/** A process that opens the model that its argument names, scores a word, and ends. */
final class FirstScore {
  private FirstScore() {}

  public static void main(String[] args) {
    LanguageModel model = LanguageModel.open(Path.of(args[0]), warning -> {});
    System.out.println(model.newDocument().add("good").logProb());
  }
}
