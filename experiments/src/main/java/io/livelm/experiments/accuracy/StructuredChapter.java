package io.livelm.experiments.accuracy;

import io.livelm.adapt.LanguageModel;
import io.livelm.component.Choices;
import io.livelm.component.Material;
import io.livelm.component.StaticModel;
import io.livelm.ngram.NgramCounts;
import io.livelm.ngram.NgramModel;
import io.livelm.ngram.Smoothing;
import io.livelm.report.Evaluation;
import io.livelm.structured.StructuredKind;
import io.livelm.structured.StructuredTrainer;
import io.livelm.text.Corpus;
import io.livelm.text.Tokenizer;
import io.livelm.text.Vocabulary;
import io.livelm.training.Blending;
import io.livelm.training.TrainingOptions;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;

/** The tables of Chelba and Jelinek's paper, and what their model adds to the default blend. */
final class StructuredChapter implements Chapter {
  private static final int VOCABULARY = 10_000;
  private static final int TRAINING_SAMPLE = 20_000;

  @Override
  public String name() {
    return "structured";
  }

  @Override
  public void checkData(ExperimentContext lab) {
    List.of("train", "dev", "test").forEach(part -> lab.trees(part));
  }

  @Override
  public Map<String, String> run(ExperimentContext lab, Path folder) {
    TrainingOptions options = TrainingOptions.defaults().withVocabulary(null, VOCABULARY);
    LanguageModel blend =
        lab.train("on the treebank", lab.trees("train"), lab.trees("dev"), options);
    Experiments experiments = new Experiments(lab, blend.ensemble().vocabulary());
    MarkdownTable paper = new MarkdownTable("Model");
    experiments.compare(
        paper,
        Smoothing.DELETED_INTERPOLATION,
        Map.of("structured.iterations", "3", "structured.left-to-right", "5"));
    MarkdownTable defaults = new MarkdownTable("Model");
    StaticModel model = experiments.compare(defaults, Smoothing.KNESER_NEY, Map.of());
    return Map.of(
        "paper", paper.toString(),
        "defaults", defaults.toString(),
        "blend", experiments.addTo(blend, model).toString());
  }

  private static final class Experiments {
    private final ExperimentContext lab;
    private final Vocabulary vocabulary;
    private final Corpus train;
    private final Corpus sample;
    private final Corpus dev;
    private final Corpus test;

    Experiments(ExperimentContext lab, Vocabulary vocabulary) {
      this.lab = lab;
      this.vocabulary = vocabulary;
      train = read("train");
      dev = read("dev");
      test = read("test");
      Corpus pieces = train.cutEvery(100);
      int stride = Math.max(1, train.size() / TRAINING_SAMPLE);
      sample = pieces.select(piece -> piece % stride == 0);
    }

    private Corpus read(String part) {
      return lab.read(List.of(lab.trees(part)), Tokenizer.SPOKEN).numberedBy(vocabulary);
    }

    /** Fills in a trigram and each iteration, all smoothed alike. Returns the last model. */
    StaticModel compare(MarkdownTable table, Smoothing smoothing, Map<String, String> settings) {
      NgramCounts counts = new NgramCounts(train, vocabulary, 3);
      StaticModel trigram = NgramModel.of(smoothing.fit(counts, dev, warning -> {}).apply(counts));
      Likelihoods trigramDev = Likelihoods.of(trigram, dev);
      Likelihoods trigramTest = Likelihoods.of(trigram, test);
      double baseline = trigramTest.perplexity();
      table.put("Trigram", "Training text", Likelihoods.of(trigram, sample).perplexity());
      table.put("Trigram", "Test", baseline);
      BiConsumer<String, StaticModel> row =
          (stage, model) -> {
            if (stage.matches("E.*|L2R5")) {
              Likelihoods alone = Likelihoods.of(model, test);
              double weight = trigramDev.weightAgainst(Likelihoods.of(model, dev));
              table.put(stage, "Training text", Likelihoods.of(model, sample).perplexity());
              table.put(stage, "Test", alone.perplexity(), baseline);
              double mixed = trigramTest.mix(weight, alone).perplexity();
              table.put(stage, "Test, with the trigram", mixed, baseline);
              table.put(stage, "Trigram's weight", String.format(Locale.ROOT, "%.2f", weight));
            }
          };
      Map<String, String> given = new HashMap<>(settings);
      given.put("structured.smoothing", smoothing.toString());
      List<Path> treebanks = List.of(lab.trees("train"));
      Material material =
          new Material(
              Tokenizer.SPOKEN,
              vocabulary,
              train,
              dev,
              treebanks,
              new Choices(given),
              1,
              step -> {});
      return new StructuredTrainer(material).train(train, row);
    }

    MarkdownTable addTo(LanguageModel blend, StaticModel structured) {
      LanguageModel both = ExperimentContext.adding(blend, structured, Blending.GATE, dev);
      Evaluation without = lab.test(blend, lab.trees("test"));
      Evaluation with = lab.test(both, lab.trees("test"));
      MarkdownTable table = new MarkdownTable("Model");
      table.put("Kneser-Ney 5-gram", "Test", without.totals().staticPerplexity());
      table.put("The default blend", "Test", without.totals().perplexity());
      table.put(
          "`--with " + StructuredKind.NAME + "`",
          "Test",
          with.totals().perplexity(),
          without.totals().perplexity());
      return table;
    }
  }
}
