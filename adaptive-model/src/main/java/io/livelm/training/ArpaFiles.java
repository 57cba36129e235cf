package io.livelm.training;

import io.livelm.adapt.ArpaModels;
import io.livelm.arpa.ArpaReader;
import io.livelm.ngram.BackoffBuilder;
import io.livelm.ngram.BackoffModel;
import io.livelm.text.Tokenizer;
import io.livelm.text.Vocabulary;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Reads the ARPA files that a model is made from, and gives their words one letter case. */
final class ArpaFiles {
  private ArpaFiles() {}

  static List<BackoffModel> read(TrainingOptions options, Progress progress) {
    List<BackoffModel> models = new ArrayList<>();
    for (Path file : options.arpaFiles) {
      progress.step("reading " + file);
      models.add(ArpaReader.read(file, progress::warn));
    }
    // Only English has a tokenizer that gives capitals.
    Tokenizer chosen = options.tokenizer;
    boolean otherLanguage =
        chosen != null
            && chosen.language().isPresent()
            && !chosen.name().matches("SPOKEN_2_EN(_UPPER)?");
    if (otherLanguage || !models.stream().allMatch(ArpaFiles::isInCapitals)) {
      for (int i = 0; i < models.size(); i++) {
        if (isInCapitals(models.get(i))) {
          progress.warn(
              options.arpaFiles.get(i)
                  + ": is in capitals, unlike the model's other words, so it is read in lower case");
          models.set(
              i,
              folded(models.get(i), chosen != null && otherLanguage ? chosen : Tokenizer.SPOKEN));
        }
      }
    }
    return models;
  }

  private static boolean isInCapitals(BackoffModel model) {
    return ArpaModels.isInCapitals(model.vocabulary());
  }

  /** A word whose lower case is taken stays as it is, so that the ids are the same. */
  private static BackoffModel folded(BackoffModel model, Tokenizer tokenizer) {
    Set<String> words = new LinkedHashSet<>();
    for (String word : model.vocabulary().words()) {
      String lower = tokenizer.fold(word);
      boolean taken =
          lower.isEmpty() || words.contains(lower) || model.vocabulary().exactId(lower) >= 0;
      words.add(taken ? word : lower);
    }
    BackoffBuilder builder = new BackoffBuilder(new Vocabulary(words), model.order());
    model.forEach(builder::add);
    return builder.build();
  }
}
