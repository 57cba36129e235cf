package io.livelm.experiments.accuracy;

import io.livelm.adapt.Ensemble;
import io.livelm.adapt.LanguageModel;
import io.livelm.blend.Blend;
import io.livelm.component.StaticModel;
import io.livelm.ngram.NgramCounts;
import io.livelm.ngram.NgramModel;
import io.livelm.ngram.Smoothing;
import io.livelm.reduced.WeightedAverageModel;
import io.livelm.text.Corpus;
import io.livelm.text.Tokenizer;
import io.livelm.text.Vocabulary;
import io.livelm.training.Blending;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Van and Ha's experiments on static models alone, with a column for each language. */
final class ReducedComparison {
  static final int MIN_COUNT = 2;

  private static final String TRIGRAM = "Weighted-average trigram";
  private static final String SEVEN_GRAM = "Weighted-average 7-gram";
  private static final String REDUCED = "Reduced";
  private static final Corpus NO_DEV = Corpus.parse("", Tokenizer.WHITESPACE);

  final MarkdownTable perplexities = new MarkdownTable("Model");
  final MarkdownTable sizes = new MarkdownTable("Distinct phrases (megabytes)");
  final MarkdownTable slopes = new MarkdownTable("Reduced / conventional");

  private final ExperimentContext lab;

  ReducedComparison(ExperimentContext lab) {
    this.lab = lab;
  }

  void add(String language, Path train, Path test, Tokenizer tokenizer) {
    Corpus corpus = lab.read(List.of(train), tokenizer);
    Vocabulary vocabulary = corpus.words();
    WeightedAverageModel trigram = WeightedAverageModel.conventional(corpus, vocabulary, 3);
    WeightedAverageModel sevenGram = WeightedAverageModel.conventional(corpus, vocabulary, 7);
    WeightedAverageModel reduced = WeightedAverageModel.reduced(corpus, vocabulary, MIN_COUNT);

    Function<StaticModel, @Nullable Double> perplexity =
        model -> lab.test(alone(model, tokenizer), test).totals().staticPerplexity();
    Double baseline = perplexity.apply(trigram);
    perplexities.put(TRIGRAM, language, baseline);
    perplexities.put(SEVEN_GRAM, language, perplexity.apply(sevenGram), baseline);
    perplexities.put(REDUCED, language, perplexity.apply(reduced), baseline);
    perplexities.put("Katz trigram", language, perplexity.apply(katz(corpus)), baseline);

    sizes.put(TRIGRAM, language, size(trigram));
    sizes.put(SEVEN_GRAM, language, size(sevenGram));
    sizes.put(REDUCED, language, size(reduced));
    sizes.put("The 7-gram over the reduced", language, ratio(sevenGram, reduced));

    for (int n = 1; n <= 5; n++) {
      String both = slope(reduced.zipfSlope(n)) + " / " + slope(sevenGram.zipfSlope(n));
      slopes.put(n + "-grams", language, both);
    }
  }

  private static NgramModel katz(Corpus corpus) {
    NgramCounts counts = new NgramCounts(corpus, corpus.words(), 3);
    return NgramModel.of(Smoothing.KATZ.fit(counts, NO_DEV, warning -> {}).apply(counts));
  }

  private static LanguageModel alone(StaticModel model, Tokenizer tokenizer) {
    Ensemble ensemble = new Ensemble(model, List.of());
    Blend blend = Blending.SCHEDULE.fit(ensemble, NO_DEV, word -> false, 1);
    return new LanguageModel(tokenizer, Map.of(), ensemble, blend);
  }

  private static String size(WeightedAverageModel model) {
    return String.format(Locale.ROOT, "%,d (%.1f)", model.phrases(), model.bytes() / 1e6);
  }

  private static String ratio(WeightedAverageModel large, WeightedAverageModel small) {
    return String.format(
        Locale.ROOT,
        "%.1f (%.1f)",
        (double) large.phrases() / small.phrases(),
        (double) large.bytes() / small.bytes());
  }

  private static String slope(OptionalDouble slope) {
    return slope.isEmpty() ? "none" : String.format(Locale.ROOT, "%.2f", slope.getAsDouble());
  }
}
