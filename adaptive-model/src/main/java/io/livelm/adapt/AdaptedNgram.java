package io.livelm.adapt;

import io.livelm.component.History;
import io.livelm.ngram.BackoffModel;
import io.livelm.ngram.NgramCounts;
import io.livelm.ngram.NgramMixture;
import io.livelm.ngram.Smoothing;
import io.livelm.text.Corpus;
import io.livelm.text.Tokenizer;
import io.livelm.text.Vocabulary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A document's adapted model as a plain back-off n-gram, for a recognizer's first pass: the static
 * model interpolated with a trigram of the document's history and another of its hints.
 */
public final class AdaptedNgram {
  private static final int ORDER = 3;

  /** The history's weight grows toward this limit, and is halfway there at that many tokens. */
  private static final double MOST_FOR_HISTORY = 0.4;

  private static final double HALFWAY = 1500;
  private static final double FOR_EACH_HINT = 0.01;
  private static final double MOST_FOR_HINTS = 0.1;

  private AdaptedNgram() {}

  public static BackoffModel of(Document document) {
    History history = document.history();
    List<String> hints = document.hints().phrases();
    List<BackoffModel> models =
        new ArrayList<>(List.of(document.model().ensemble().ngram().toBackoffModel()));
    int order = Math.min(ORDER, models.get(0).order());
    double[] weights = new double[3];
    if (history.size() > 0) {
      weights[models.size()] = MOST_FOR_HISTORY * history.size() / (history.size() + HALFWAY);
      models.add(
          estimate(
              IntStream.range(0, history.size())
                  .mapToObj(i -> history.word(history.at(i)))
                  .collect(Collectors.joining(" ")),
              order));
    }
    if (!hints.isEmpty()) {
      weights[models.size()] = Math.min(MOST_FOR_HINTS, FOR_EACH_HINT * hints.size());
      models.add(estimate(String.join("\n", hints), order));
    }
    if (models.size() == 1) {
      return models.get(0);
    }
    weights[0] = 1 - weights[1] - weights[2];
    Vocabulary all =
        new Vocabulary(
            models.stream().flatMap(model -> model.vocabulary().words().stream()).toList());
    return new NgramMixture(models, all).merge(Arrays.copyOf(weights, models.size()));
  }

  private static BackoffModel estimate(String tokens, int order) {
    Corpus corpus = Corpus.parse(tokens, Tokenizer.WHITESPACE);
    NgramCounts counts = new NgramCounts(corpus, corpus.words(), order);
    return Smoothing.WITTEN_BELL.fit(counts, corpus, warning -> {}).apply(counts);
  }
}
