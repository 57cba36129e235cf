package io.livelm.experiments.accuracy;

import io.livelm.component.History;
import io.livelm.component.Predictor;
import io.livelm.component.StaticModel;
import io.livelm.text.Corpus;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** What a static model gave each known token of a text. */
final class Likelihoods {
  private static final int ITERATIONS = 50;

  private final double[] probabilities;

  private Likelihoods(DoubleStream probabilities) {
    this.probabilities = probabilities.toArray();
  }

  static Likelihoods of(StaticModel model, Corpus text) {
    DoubleStream.Builder probabilities = DoubleStream.builder();
    History history = new History(model.vocabulary());
    Predictor predictor = model.follow(history);
    for (int i = 0; i < text.size(); i++) {
      int word = history.id(text.words().word(text.token(i)));
      if (!history.isUnknown(word) && predictor.predict()) {
        probabilities.add(predictor.probability(word));
      }
      history.push(word);
      predictor.learn();
    }
    return new Likelihoods(probabilities.build());
  }

  double perplexity() {
    return Math.exp(-Arrays.stream(probabilities).map(Math::log).average().orElse(0));
  }

  /** The linear interpolation in which this model has {@code weight}. */
  Likelihoods mix(double weight, Likelihoods other) {
    return new Likelihoods(
        IntStream.range(0, probabilities.length)
            .mapToDouble(i -> weight * probabilities[i] + (1 - weight) * other.probabilities[i]));
  }

  /** The weight that makes {@link #mix} best, by EM. */
  double weightAgainst(Likelihoods other) {
    double weight = 0.5;
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      double[] mixed = mix(weight, other).probabilities;
      weight *=
          IntStream.range(0, mixed.length)
              .mapToDouble(i -> probabilities[i] / mixed[i])
              .average()
              .orElse(1);
    }
    return weight;
  }
}
