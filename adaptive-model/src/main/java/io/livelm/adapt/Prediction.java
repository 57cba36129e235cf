package io.livelm.adapt;

import io.livelm.blend.Blend;
import io.livelm.component.Component;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The blended distribution of a document's next token. It holds until the document changes. */
final class Prediction {
  private final EnsemblePredictor mixer;
  private final double[] weights;
  final Hints.@Nullable Expectation hinted;

  Prediction(EnsemblePredictor mixer, Blend blend, Hints hints) {
    this.mixer = mixer;
    weights = mixer.weights;
    mixer.predict(blend.readsEvidence());
    blend.weigh(mixer.features, weights);
    hinted = hints.after(mixer.history);
  }

  double logProb(int word) {
    mixer.consider(word);
    double probability = 0;
    for (int k = 0; k < weights.length; k++) {
      probability += weights[k] * mixer.probabilities[k];
    }
    if (hinted != null) {
      probability *= 1 - hinted.weight();
      double mass = hinted.mass(mixer.history.word(word));
      if (mass > 0) {
        return Math.log10(mass + probability * Math.pow(10, mixer.logScale));
      }
    }
    return Math.log10(probability) + mixer.logScale;
  }

  /** Each active component's part in the word that {@link #logProb} was last asked about. */
  List<ComponentScore> explain(int word, List<Component> components) {
    List<ComponentScore> parts = new ArrayList<>();
    double scale = Math.pow(10, mixer.logScale);
    double left = hinted == null ? 1 : 1 - hinted.weight();
    for (int k = 0; k < weights.length; k++) {
      if (mixer.features.active[k]) {
        parts.add(
            new ComponentScore(
                components.get(k).name(),
                scale * mixer.probabilities[k],
                left * weights[k],
                mixer.reasons(k, word)));
      }
    }
    if (hinted != null) {
      parts.add(
          new ComponentScore(
              Hints.NAME,
              hinted.mass(mixer.history.word(word)) / hinted.weight(),
              hinted.weight(),
              Map.of()));
    }
    return parts;
  }
}
