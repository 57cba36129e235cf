package io.livelm.experiments.accuracy;

import io.livelm.adapt.LanguageModel;
import io.livelm.adapt.Totals;
import io.livelm.cache.Cache;
import io.livelm.component.Component;
import io.livelm.maxent.MaxEntModel;
import io.livelm.maxent.MaxEntTrainer.Algorithm;
import io.livelm.ngram.Smoothing;
import io.livelm.report.Evaluation;
import io.livelm.text.Corpus;
import io.livelm.text.Tokenizer;
import io.livelm.training.Blending;
import io.livelm.training.Recipe;
import io.livelm.training.TrainingOptions;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The experiments on a whole corpus with its own vocabulary: recipes, components and smoothing. */
final class Benchmarks {
  final MarkdownTable recipes = new MarkdownTable("Model");
  final MarkdownTable components = new MarkdownTable("Blend");
  final MarkdownTable smoothing = new MarkdownTable("Smoothing");
  final MarkdownTable trainers = new MarkdownTable("Trainer");
  final PositionPlot plot = new PositionPlot();

  private final ExperimentContext lab;

  Benchmarks(ExperimentContext lab) {
    this.lab = lab;
  }

  void compareRecipes(String corpus) {
    PositionCurve paper = new PositionCurve();
    PositionCurve full = new PositionCurve();
    Totals rosenfeld = test(train(corpus, Recipe.ROSENFELD), corpus, paper).totals();
    Totals ngram = test(train(corpus, Recipe.NGRAM), corpus, new PositionCurve()).totals();
    LanguageModel model = train(corpus, Recipe.BEST);
    Totals best = test(model, corpus, full).totals();
    Double baseline = rosenfeld.staticPerplexity();
    recipes.put("Compact Katz trigram, the paper's baseline", corpus, baseline);
    recipes.put("Kneser-Ney 5-gram, as KenLM", corpus, ngram.staticPerplexity(), baseline);
    recipes.put("`--recipe ngram`", corpus, ngram.perplexity(), baseline);
    recipes.put("`--recipe rosenfeld`", corpus, rosenfeld.perplexity(), baseline);
    recipes.put("`--recipe best`, the default", corpus, best.perplexity(), baseline);
    recipes.put("Tokens", corpus, String.format(Locale.ROOT, "%,d", best.tokens()));
    recipes.put("Unknown words", corpus, String.format(Locale.ROOT, "%,d", best.oovs()));
    plot.add(corpus, "static 5-gram", full.fixed());
    plot.add(corpus, "rosenfeld", paper.adaptive());
    plot.add(corpus, "best", full.adaptive());
    takeApart(corpus, model, best.perplexity());
  }

  private void takeApart(String corpus, LanguageModel model, @Nullable Double whole) {
    Corpus dev = lab.read(List.of(lab.file(corpus, "dev")), Tokenizer.WHITESPACE);
    for (String name : model.componentNames().subList(1, model.componentNames().size())) {
      Double without = refit(corpus, model, dev, Blending.GATE, part -> !part.name().equals(name));
      components.put("Without `" + name + "`", corpus, without, whole);
    }
    Double noCaches = refit(corpus, model, dev, Blending.GATE, part -> !(part instanceof Cache));
    components.put("Without any cache component", corpus, noCaches, whole);
    Double scheduled = refit(corpus, model, dev, Blending.SCHEDULE, part -> true);
    components.put("The paper's schedule for the gate", corpus, scheduled, whole);
  }

  private @Nullable Double refit(
      String corpus,
      LanguageModel model,
      Corpus dev,
      Blending blending,
      Predicate<Component> keep) {
    List<Component> kept = model.ensemble().components().stream().skip(1).filter(keep).toList();
    LanguageModel refitted = ExperimentContext.refitted(model, kept, blending, dev);
    return lab.test(refitted, lab.file(corpus, "test")).totals().perplexity();
  }

  void compareSmoothing(String corpus) {
    for (Smoothing method : Smoothing.values()) {
      for (int order : List.of(2, 3, 4)) {
        TrainingOptions options =
            options(Recipe.NGRAM).withSmoothing(method).withOrder(order).withMinCounts(List.of(1));
        LanguageModel model = train(method + " " + order + "-gram", corpus, options);
        smoothing.put(
            "`" + method + "`",
            "Order " + order,
            lab.test(model, lab.file(corpus, "test")).totals().staticPerplexity());
      }
    }
  }

  void compareTrainers(String corpus, int words, int iterations) {
    var sample = lab.sample(lab.file(corpus, "train"), words);
    for (Algorithm algorithm : Algorithm.values()) {
      TrainingOptions options = options(Recipe.ROSENFELD).withAlgorithm(algorithm, iterations);
      LanguageModel model = lab.train("by " + algorithm, sample, lab.file(corpus, "dev"), options);
      Evaluation result = lab.test(model, lab.file(corpus, "test"));
      trainers.put(
          "`" + algorithm + "`", "ME model", result.componentPerplexities().get(MaxEntModel.NAME));
      trainers.put("`" + algorithm + "`", "Blend", result.totals().perplexity());
    }
  }

  private LanguageModel train(String corpus, Recipe recipe) {
    return lab.standard(corpus, recipe);
  }

  private LanguageModel train(String what, String corpus, TrainingOptions options) {
    return lab.train(
        what + " on " + corpus, lab.file(corpus, "train"), lab.file(corpus, "dev"), options);
  }

  private Evaluation test(LanguageModel model, String corpus, PositionCurve curve) {
    return lab.test(model, lab.file(corpus, "test"), curve);
  }

  private static TrainingOptions options(Recipe recipe) {
    return TrainingOptions.defaults().withRecipe(recipe).withTokenizer(Tokenizer.WHITESPACE);
  }
}
