package io.livelm.structured;

import io.livelm.component.Material;
import io.livelm.component.StaticModel;
import io.livelm.text.Corpus;
import io.livelm.text.InputException;
import io.livelm.text.Vocabulary;
import io.livelm.treebank.Derivation;
import io.livelm.treebank.Treebank;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Trains on a treebank, and then re-estimates on a corpus (section 3.6). The first model that it
 * makes fits the interpolation weights; a later one, from more text, keeps them.
 */
public final class StructuredTrainer {
  /** One run of trees in this many is the paper's check data. */
  private static final int CHECK_ONE_IN = 10;

  private static final int CHECK_RUN = 200;

  /** Smaller counts would multiply the size of the model. */
  private static final double LEAST_COUNT = 0.02;

  private record Initial(Weights words, Weights tags, Weights operations) {}

  private final Material material;
  private final ParserSettings settings;
  private final Treebank treebank;
  private final List<int[]> dev;
  private @Nullable Initial initial;

  /** The word predictor's weights at each stage. */
  private final Map<String, Weights> tuned = new HashMap<>();

  /** Checks the settings and reads the treebank. */
  public StructuredTrainer(Material material) {
    this.material = material;
    settings = ParserSettings.of(material.choices());
    material.progress().accept("reading the treebank");
    treebank = Treebank.read(material.treebanks(), material.tokenizer(), material.progress());
    dev = Sentences.of(material.dev(), material.vocabulary());
  }

  /**
   * Makes a model of {@code corpus}.
   *
   * @param stages gets the model after each iteration, under the paper's name: E0, E1, L2R1
   */
  public StaticModel train(Corpus corpus, BiConsumer<String, StaticModel> stages) {
    Treebank usable = treebank.withholding(material.dev(), corpus);
    if (usable.sentences().isEmpty()) {
      throw new InputException("no tree is left to train on: give dev text that --treebank lacks");
    }
    List<Derivation> trees = usable.sentences();
    material.progress().accept("counting the moves of " + trees.size() + " trees");
    Vocabulary vocabulary = material.vocabulary();
    Grammar grammar = Grammar.of(trees, vocabulary);
    float[] unigrams = unigrams(corpus);
    if (initial == null) {
      initial = fitOnTrees(trees, grammar);
    }
    Parser parser = estimate("E0", new ParserCounts(grammar).add(moves(trees, grammar)), initial);
    StaticModel model = new StructuredModel(vocabulary, parser, null, unigrams);
    stages.accept("E0", model);

    List<int[]> text = Sentences.of(corpus, vocabulary);
    // Trees of other sentences than the corpus's go on counting as they are.
    List<Derivation> others = usable.without(corpus).sentences();
    for (int iteration = 1; iteration <= settings.iterations(); iteration++) {
      material.progress().accept("parsing the corpus, pass " + iteration);
      ParserCounts tally = new ParserCounts(grammar).add(moves(others, grammar));
      Parser last = parser;
      Sentences.inBatches(text, batch -> expectedMoves(last, batch), tally::add);
      parser = estimate("E" + iteration, tally, initial);
      model = new StructuredModel(vocabulary, parser, null, unigrams);
      stages.accept("E" + iteration, model);
    }
    if (settings.leftToRight() > 0) {
      material.progress().accept("parsing the corpus for the left-to-right word predictor");
      Events rivals = Rivals.likely(parser, text);
      Events check = tuned.containsKey("L2R1") ? new Events() : Rivals.all(parser, dev);
      Conditional words = parser.words();
      for (int iteration = 1; iteration <= settings.leftToRight(); iteration++) {
        Counts counts = new ParserCounts(grammar).words;
        Rivals.count(rivals, words, counts);
        words =
            tune(
                "L2R" + iteration,
                counts.toFrequencies(settings.smoothing()),
                initial,
                () -> check);
        model = new StructuredModel(vocabulary, parser, words, unigrams);
        stages.accept("L2R" + iteration, model);
      }
    }
    return model;
  }

  private Moves moves(List<Derivation> trees, Grammar grammar) {
    return Moves.of(trees, grammar, material.vocabulary());
  }

  private static Moves expectedMoves(Parser parser, List<int[]> sentences) {
    Moves moves = new Moves(parser.grammar());
    Lattice lattice = new Lattice(parser, LEAST_COUNT);
    for (int[] sentence : sentences) {
      lattice.parse(sentence);
      lattice.count(moves);
    }
    return moves;
  }

  private Parser estimate(String stage, ParserCounts tally, Initial initial) {
    RelativeFrequencies words = tally.words.toFrequencies(settings.smoothing());
    Parser parser =
        new Parser(
            tally.grammar,
            words.weigh(initial.words),
            tally.tags.toFrequencies(settings.smoothing()).weigh(initial.tags),
            tally.operations.toFrequencies(settings.smoothing()).weigh(initial.operations),
            settings.depth(),
            settings.threshold());
    return parser.withWords(tune(stage, words, initial, () -> Rivals.all(parser, dev)));
  }

  /** Weighs a word predictor for the sum over parses of dev text, if there is any. */
  private Conditional tune(
      String stage, RelativeFrequencies words, Initial initial, Supplier<Events> check) {
    return words.weigh(
        dev.isEmpty()
            ? initial.words
            : tuned.computeIfAbsent(stage, name -> words.fit(check.get())));
  }

  /** Section 3.6.2: weights that suit some of the trees, given the counts of the rest. */
  private Initial fitOnTrees(List<Derivation> trees, Grammar grammar) {
    List<Derivation> counted = new ArrayList<>();
    List<Derivation> check = new ArrayList<>();
    int run = Math.max(1, Math.min(CHECK_RUN, trees.size() / CHECK_ONE_IN));
    for (int i = 0; i < trees.size(); i++) {
      (i / run % CHECK_ONE_IN == CHECK_ONE_IN - 1 ? check : counted).add(trees.get(i));
    }
    ParserCounts tally = new ParserCounts(grammar).add(moves(counted, grammar));
    Moves moves = moves(check, grammar);
    CountSmoothing smoothing = settings.smoothing();
    return new Initial(
        tally.words.toFrequencies(smoothing).fit(moves.words),
        tally.tags.toFrequencies(smoothing).fit(moves.tags),
        tally.operations.toFrequencies(smoothing).fit(moves.operations));
  }

  private float[] unigrams(Corpus corpus) {
    int[] counts = corpus.counts();
    float[] unigrams = new float[material.vocabulary().size()];
    for (int word = unigrams.length; word < counts.length; word++) {
      counts[Vocabulary.UNKNOWN_ID] += counts[word];
    }
    for (int word = 0; word < unigrams.length; word++) {
      double share = (counts[word] + 0.5) / (corpus.size() + 0.5 * (unigrams.length - 1));
      unigrams[word] = word == Vocabulary.START_ID ? -99 : (float) StrictMath.log10(share);
    }
    return unigrams;
  }
}
