package io.livelm.reduced;

import io.livelm.component.Choices;
import io.livelm.component.Material;
import io.livelm.component.Setting;
import io.livelm.component.StaticKind;
import io.livelm.component.StaticModel;
import io.livelm.modelfile.ModelInput;
import io.livelm.text.Corpus;
import io.livelm.text.InputException;
import io.livelm.text.Vocabulary;
import java.util.List;
import java.util.function.Function;

/** The {@link WeightedAverageModel}, over reduced phrases unless an order is set. */
public final class ReducedKind implements StaticKind {
  private static final Setting MIN_COUNT =
      new Setting("reduced.min-count", "2", "How often a phrase must occur in the corpus.");
  private static final Setting ORDER =
      new Setting(
          "reduced.order", "", "Average all n-grams up to this length, and not reduced phrases.");

  @Override
  public String name() {
    return WeightedAverageModel.NAME;
  }

  @Override
  public List<Setting> settings() {
    return List.of(MIN_COUNT, ORDER);
  }

  @Override
  public Function<Corpus, StaticModel> fit(Material material) {
    Choices choices = material.choices();
    if (!choices.given().containsKey(ORDER.name())) {
      int minCount = choices.whole(MIN_COUNT, 2, WeightedAverageModel.MAX_MIN_COUNT);
      return corpus -> {
        material.progress().accept("finding reduced phrases");
        return WeightedAverageModel.reduced(corpus, material.vocabulary(), minCount);
      };
    }
    int order = choices.whole(ORDER, 1, WeightedAverageModel.MAX_ORDER);
    if (choices.given().containsKey(MIN_COUNT.name())) {
      throw new InputException(
          "--set reduced.order keeps every n-gram, so reduced.min-count cannot go with it");
    }
    return corpus -> {
      material.progress().accept("counting a weighted-average " + order + "-gram");
      return WeightedAverageModel.conventional(corpus, material.vocabulary(), order);
    };
  }

  @Override
  public StaticModel read(ModelInput in, Vocabulary vocabulary) {
    return WeightedAverageModel.read(in, vocabulary);
  }
}
