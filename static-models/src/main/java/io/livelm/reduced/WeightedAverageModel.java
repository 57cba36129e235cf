package io.livelm.reduced;

import static io.livelm.phrases.PhraseTrie.ROOT;
import static io.livelm.text.Vocabulary.START_ID;

import io.livelm.component.History;
import io.livelm.component.Predictor;
import io.livelm.component.StaticModel;
import io.livelm.modelfile.ModelInput;
import io.livelm.modelfile.ModelOutput;
import io.livelm.phrases.PhraseTrie;
import io.livelm.text.Corpus;
import io.livelm.text.Vocabulary;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * The weighted-average model of O'Boyle, Owens and Smith, formula 3 in Van and Ha: the mean of a
 * word's relative frequencies after each context that ends the history, weighted by {@link
 * PhraseContexts#weight}. The frequency of some words is the count of the phrases that begin with
 * them.
 */
public final class WeightedAverageModel implements StaticModel {
  public static final String NAME = "reduced";

  static final int MAX_ORDER = 16;
  static final int MAX_MIN_COUNT = 100;

  /** The {@link #order} of a model of reduced phrases, which have any length. */
  private static final int UNLIMITED = 0;

  private static final float NEVER = -99;

  final PhraseTrie trie;
  final PhraseContexts contexts;
  final float unigramWeight;

  private final Vocabulary vocabulary;
  private final int order;
  private final int minCount;
  private final long unigramTotal;

  private WeightedAverageModel(Vocabulary vocabulary, int order, int minCount, PhraseTrie trie) {
    this.vocabulary = vocabulary;
    this.order = order;
    this.minCount = minCount;
    this.trie = trie;
    contexts = new PhraseContexts(trie, vocabulary.size());
    unigramTotal = IntStream.range(0, vocabulary.size()).mapToLong(this::unigramCount).sum();
    unigramWeight = PhraseContexts.weight(unigramTotal, 0);
  }

  /** A model of the reduced phrases that occur {@code minCount} times, which is 2 or more. */
  public static WeightedAverageModel reduced(Corpus corpus, Vocabulary vocabulary, int minCount) {
    SuffixArray suffixes = new SuffixArray(corpus, vocabulary.size());
    PhraseTrie trie = TrieBuilder.build(suffixes, Occurrences.reduced(suffixes, minCount));
    return new WeightedAverageModel(vocabulary, UNLIMITED, minCount, trie);
  }

  /** A model of every n-gram of up to {@code order} tokens. */
  public static WeightedAverageModel conventional(Corpus corpus, Vocabulary vocabulary, int order) {
    SuffixArray suffixes = new SuffixArray(corpus, vocabulary.size());
    PhraseTrie trie = TrieBuilder.build(suffixes, Occurrences.conventional(suffixes, order));
    return new WeightedAverageModel(vocabulary, order, 1, trie);
  }

  /** A phrase's count in the paper's FIN file, or an n-gram's count in the corpus. */
  int frequency(int node) {
    return order == UNLIMITED ? trie.count(node) - contexts.total(node) : trie.count(node);
  }

  /** The number of distinct reduced phrases or n-grams, which is the paper's measure of size. */
  public long phrases() {
    return IntStream.range(ROOT + 1, trie.size()).filter(node -> frequency(node) > 0).count();
  }

  /** About what the model takes on the heap. */
  public long bytes() {
    return 3L * Integer.BYTES * trie.size() + contexts.bytes();
  }

  /** The slope of the Zipf curve of the phrases of one length, if there are two or more. */
  public OptionalDouble zipfSlope(int length) {
    return new PhraseReport(this).curve(length).slope();
  }

  /** Adding one gives a share to the words that begin no phrase, and to {@code <unk>}. */
  private long unigramCount(int word) {
    int node = contexts.after(ROOT, word);
    return word == START_ID ? 0 : 1L + (node == ROOT ? 0 : trie.count(node));
  }

  double unigram(int word) {
    return (double) unigramCount(word) / unigramTotal;
  }

  @Override
  public float unigramLogProb(int word) {
    return word == START_ID ? NEVER : (float) StrictMath.log10(unigram(word));
  }

  @Override
  public Vocabulary vocabulary() {
    return vocabulary;
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public Predictor follow(History history) {
    return new WeightedAveragePredictor(this, history);
  }

  @Override
  public int evidenceSize() {
    return WeightedAveragePredictor.EVIDENCE;
  }

  @Override
  public Map<String, Object> describe() {
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("n-grams", order == UNLIMITED ? "reduced" : "conventional");
    facts.put("least count", minCount);
    facts.put("phrases", phrases());
    facts.put("longest phrase", trie.longest());
    facts.put("bytes", bytes());
    facts.putAll(new PhraseReport(this).ofAll());
    return facts;
  }

  @Override
  public Map<String, Object> describe(int word) {
    return Map.of(NAME, describePhrase(new int[] {word}));
  }

  @Override
  public Map<String, Object> describePhrase(int[] words) {
    return new PhraseReport(this).of(words);
  }

  @Override
  public void write(ModelOutput out) {
    out.writeInt(order);
    out.writeInt(minCount);
    trie.write(out);
  }

  static WeightedAverageModel read(ModelInput in, Vocabulary vocabulary) {
    int order = in.readInt(UNLIMITED, MAX_ORDER);
    int minCount = in.readInt(1, MAX_MIN_COUNT);
    PhraseTrie trie = PhraseTrie.read(in, vocabulary.size(), 1);
    in.check(trie.continued(ROOT) <= trie.count(ROOT), "more phrases than their total");
    return new WeightedAverageModel(vocabulary, order, minCount, trie);
  }
}
