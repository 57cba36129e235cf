package io.livelm.maxent;

import io.livelm.text.Corpus;
import io.livelm.text.Vocabulary;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.ForkJoinTask;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Trains a {@link MaxEntModel}. Work is spread over the cores in parts that share nothing, so the
 * result does not depend on how many there are.
 */
public final class MaxEntTrainer {
  /** The ways of fitting the weights. */
  public enum Algorithm {
    ADAGRAD,
    GIS;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** What to train, and how. Only GIS reads {@code iterations}, and only Adagrad {@code seed}. */
  public record Settings(FeatureSet features, Algorithm algorithm, int iterations, long seed) {}

  /** Rare words are found by comparing documents, so fewer than this are cut into pieces. */
  private static final int MIN_DOCUMENTS = 20;

  private static final int MIN_CONTEXT_COUNT = 2;
  private static final double GIS_VARIANCE = 1;
  private static final int PROGRESS_REPORTS = 5;

  private final Settings settings;
  private final Consumer<String> progress;
  private final Corpus corpus;
  private final MaxEntModel model;

  /**
   * Chooses the classes, the triggers and the other features.
   *
   * @param corpus numbered by {@code vocabulary}, and not empty
   * @param unigram each word's static probability, which is all that is known of a rare one
   */
  public MaxEntTrainer(
      Corpus corpus,
      Vocabulary vocabulary,
      IntToDoubleFunction unigram,
      Settings settings,
      Consumer<String> progress) {
    this.settings = settings;
    this.progress = progress;
    this.corpus = corpus.inAtLeast(MIN_DOCUMENTS);
    FeatureSet features = settings.features();
    progress.accept("clustering words");
    WordStatistics statistics = new WordStatistics(this.corpus);
    Lexicon lexicon =
        Lexicon.cluster(
            this.corpus, vocabulary, word -> statistics.documents[word] >= features.minDocuments);
    progress.accept(
        "choosing triggers for " + lexicon.members() + " words in " + lexicon.classes + " classes");

    int[] triggers = new TriggerSelector(lexicon, this.corpus).select(!features.hasCaches());
    progress.accept("collecting contexts");
    ContextCollector collector = new ContextCollector(lexicon, this.corpus);
    model =
        new MaxEntModel(
            vocabulary,
            features,
            settings.algorithm() == Algorithm.ADAGRAD, // GIS needs features that stay as they are.
            lexicon,
            Frequencies.of(lexicon, collector.outcomes, statistics, unigram),
            new Triggers(lexicon, triggers),
            new TrainableContexts(
                features.templates().parallelStream()
                    .map(template -> collector.collect(template, MIN_CONTEXT_COUNT))
                    .toArray(ContextRows[]::new)));
  }

  /**
   * Fits the weights and returns the model. It is called once.
   *
   * @param dev text to calibrate on, numbered as the corpus is; it may be empty
   * @param unseen the ids in {@code dev} to treat as unknown words
   */
  public MaxEntModel train(Corpus dev, IntPredicate unseen) {
    long features = Arrays.stream(model.trainableRows()).mapToLong(ContextRows::features).sum();
    progress.accept("fitting " + features + " context features by " + settings.algorithm());
    if (settings.algorithm() == Algorithm.GIS) {
      bothFactors(factor -> scale(factor, GIS_VARIANCE));
    } else {
      System.arraycopy(model.initialWeights(), 0, model.weights, 0, model.weights.length);
      float[][] rowSums = FeatureSums.newRowSums(model);
      bothFactors(factor -> descend(factor, rowSums));
    }
    progress.accept("calibrating on dev text");
    Pass pass = new Pass(model, dev, unseen);

    bothFactors(factor -> pass.run(factor, new Calibration(model, factor)));
    countNewWords(dev, unseen);
    return model.packed();
  }

  /** The class factor, which reports progress, stays on the caller's thread. */
  private static void bothFactors(Consumer<Factor> work) {
    ForkJoinTask<?> words = ForkJoinTask.adapt(() -> work.accept(Factor.WORD)).fork();
    work.accept(Factor.CLASS);
    words.join();
  }

  private Pass pass() {
    return new Pass(model, corpus, word -> false);
  }

  private void descend(Factor factor, float[][] rowSums) {
    int[] order =
        IntArrays.shuffle(
            IntStream.range(0, corpus.documents()).toArray(), new Random(settings.seed()));
    Adagrad adagrad = new Adagrad(model, factor, rowSums);
    Pass pass = pass();
    long done = 0;
    for (int document : order) {
      pass.run(document, factor, adagrad);
      long before = done * PROGRESS_REPORTS / corpus.size();
      done += corpus.end(document) - corpus.start(document);
      if (factor == Factor.CLASS && done * PROGRESS_REPORTS / corpus.size() > before) {
        progress.accept("  " + 100 * done / corpus.size() + "%");
      }
    }
  }

  /** Runs GIS for one factor, and returns the last gap between an expectation and its target. */
  double scale(Factor factor, double variance) {
    IterativeScaling scaling = new IterativeScaling(model, factor, pass(), variance);
    double gap = Double.NaN;
    for (int iteration = 1; iteration <= settings.iterations(); iteration++) {
      gap = scaling.iterate();
      if (factor == Factor.CLASS && iteration % 5 == 0) {
        progress.accept(
            String.format(Locale.ROOT, "  iteration %d: largest gap %.2f", iteration, gap));
      }
    }
    return gap;
  }

  MaxEntModel model() {
    return model;
  }

  /** Finds how many of the rare words that are new to a document are outside the vocabulary. */
  private void countNewWords(Corpus dev, IntPredicate unseen) {
    int[] fresh = new int[Shape.COUNT];
    int[] unknown = new int[Shape.COUNT];
    int[] documents = new WordStatistics(dev).documents;
    for (int word = 0; word < documents.length; word++) {
      if (model.lexicon.isRare(word)) {
        int shape = Shape.of(dev.words().word(word));
        boolean outside =
            word >= model.lexicon.words || word == Vocabulary.UNKNOWN_ID || unseen.test(word);
        fresh[shape] += documents[word];
        unknown[shape] += outside ? documents[word] : 0;
      }
    }
    for (int shape = 0; shape < Shape.COUNT; shape++) {
      model.frequencies.observeNewWords(shape, fresh[shape], unknown[shape]);
    }
  }
}
