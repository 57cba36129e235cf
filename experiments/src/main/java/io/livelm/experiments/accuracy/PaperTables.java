package io.livelm.experiments.accuracy;

import io.livelm.adapt.LanguageModel;
import io.livelm.arpa.ArpaWriter;
import io.livelm.maxent.MaxEntModel;
import io.livelm.report.Evaluation;
import io.livelm.text.Tokenizer;
import io.livelm.training.Recipe;
import io.livelm.training.TrainingOptions;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/**
 * Tables 1 and 3 of Rosenfeld (1994), on public text. Like his, each has one 20,000-word
 * vocabulary.
 */
final class PaperTables {
  private static final int VOCABULARY = 20_000;
  private static final int LIMITED_WORDS = 100_000;

  private final ExperimentContext lab;

  PaperTables(ExperimentContext lab) {
    this.lab = lab;
  }

  MarkdownTable byAmountOfText() {
    Path all = lab.file("novels", "train");
    Path vocabulary = lab.vocabulary(List.of(all), Tokenizer.WHITESPACE, VOCABULARY);
    MarkdownTable table = new MarkdownTable("Training words");
    for (int millions : List.of(1, 5, 10)) {
      Path sample = lab.sample(all, millions * 1_000_000);
      TrainingOptions options = options(Recipe.ROSENFELD, Tokenizer.WHITESPACE, vocabulary);
      LanguageModel model =
          lab.train(
              "on " + millions + "M words of novels", sample, lab.file("novels", "dev"), options);
      papersRows(table, millions + "M", lab.test(model, lab.file("novels", "test")));
    }
    return table;
  }

  MarkdownTable byParadigm() {
    Path general = lab.file("wikitext2", "train");
    Path limited = lab.head(lab.file("earnings", "train"), LIMITED_WORDS);
    Path vocabulary = lab.vocabulary(List.of(general, limited), Tokenizer.SPOKEN, VOCABULARY);
    Path dev = lab.file("earnings", "dev");
    Path test = lab.file("earnings", "test");
    Map<Recipe, Path> exported = new EnumMap<>(Recipe.class);
    MarkdownTable table = new MarkdownTable("Paradigm");
    column(
        table,
        "Cross-domain",
        test,
        recipe -> {
          TrainingOptions options = options(recipe, Tokenizer.SPOKEN, vocabulary);
          LanguageModel model =
              lab.train(recipe + " across domains", general, lab.file("wikitext2", "dev"), options);
          exported.put(
              recipe,
              lab.write(out -> ArpaWriter.write(model.ensemble().ngram().toBackoffModel(), out)));
          return model;
        });
    column(
        table,
        "Limited data",
        test,
        recipe ->
            lab.train(
                recipe + " on limited data",
                limited,
                dev,
                options(recipe, Tokenizer.SPOKEN, vocabulary)));
    column(
        table,
        "Interpolated",
        test,
        recipe -> {
          List<Path> arpa = List.of(Objects.requireNonNull(exported.get(recipe)));
          return lab.train(
              recipe + " on both",
              limited,
              dev,
              options(recipe, Tokenizer.SPOKEN, vocabulary).withArpaFiles(arpa));
        });
    return table;
  }

  private static void papersRows(MarkdownTable table, String column, Evaluation paper) {
    Double trigram = paper.totals().staticPerplexity();
    table.put("Compact Katz trigram", column, trigram);
    table.put("ME model", column, paper.componentPerplexities().get(MaxEntModel.NAME), trigram);
    table.put("Blend, `--recipe rosenfeld`", column, paper.totals().perplexity(), trigram);
  }

  private void column(
      MarkdownTable table, String column, Path test, Function<Recipe, LanguageModel> train) {
    Evaluation paper = lab.test(train.apply(Recipe.ROSENFELD), test);
    papersRows(table, column, paper);
    Double trigram = paper.totals().staticPerplexity();
    Evaluation best = lab.test(train.apply(Recipe.BEST), test);
    table.put("Kneser-Ney 5-gram", column, best.totals().staticPerplexity(), trigram);
    table.put("Blend, `--recipe best`", column, best.totals().perplexity(), trigram);
  }

  private static TrainingOptions options(Recipe recipe, Tokenizer tokenizer, Path vocabulary) {
    return TrainingOptions.defaults()
        .withRecipe(recipe)
        .withTokenizer(tokenizer)
        .withVocabulary(vocabulary, Integer.MAX_VALUE);
  }
}
