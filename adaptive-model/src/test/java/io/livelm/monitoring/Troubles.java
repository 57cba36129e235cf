package io.livelm.monitoring;

import io.livelm.adapt.LanguageModel;
import io.livelm.training.Models;
import io.livelm.training.Recipe;
import io.livelm.training.Samples;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;

/** A model of {@link Samples} text that has thresholds, and text that passes each of them. */
public final class Troubles {
  public static final LanguageModel MODEL =
      Models.train(Samples.corpus(72, 1000), Models.options(Recipe.NGRAM));

  private Troubles() {}

  /** Sentences of ten known words, from every topic at once. */
  public static List<String> garbled(int words) {
    return drawn("w", words);
  }

  /** Sentences of ten words that the model does not know. */
  public static List<String> foreign(int words) {
    return drawn("x", words);
  }

  /** One sentence again and again, as from a recognizer that is stuck. */
  public static List<String> stuck(int words) {
    return Collections.nCopies(words / 10, "w1 w2 w3 w4 w5 w6 w7 w8 w9 w10");
  }

  private static List<String> drawn(String prefix, int words) {
    Random random = new Random(words);
    return stuck(words).stream()
        .map(
            unused ->
                random
                    .ints(50, 850)
                    .filter(number -> MODEL.ensemble().vocabulary().id("w" + number) >= 0)
                    .limit(10)
                    .mapToObj(number -> prefix + number)
                    .collect(Collectors.joining(" ")))
        .toList();
  }
}
