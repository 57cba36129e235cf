package io.livelm.wordtree;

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
import java.util.function.Function;

/**
 * The model of Boswell's "Growing N-gram Trees for Language Modeling" (2003). A node takes 12 bytes
 * in the file, and 8 more in memory for what backing off needs.
 */
final class WordTree implements StaticModel {
  static final String NAME = "word-tree";

  /** Keeps text that repeats itself without end from making each score a long walk. */
  static final int MAX_LENGTH = 64;

  private static final int FORMAT = 1;

  private final Vocabulary vocabulary;
  private final PhraseTrie tree;
  private final Discounting discounting;
  private final TuringCounts turing;
  private final FirstFit firstFit;

  private WordTree(
      Vocabulary vocabulary,
      PhraseTrie tree,
      Discounting discounting,
      TuringCounts turing,
      Function<String, RuntimeException> fault) {
    this.vocabulary = vocabulary;
    this.tree = tree;
    this.discounting = discounting;
    this.turing = turing;
    firstFit = new FirstFit(tree, discounting, turing, vocabulary.size(), fault);
  }

  static WordTree grow(Corpus corpus, Vocabulary vocabulary, int nodes, Discounting discounting) {
    TreeGrower grower = new TreeGrower(corpus, vocabulary.size(), nodes, discounting.minCount());
    return new WordTree(
        vocabulary, grower.tree(), discounting, grower.turingCounts(), IllegalStateException::new);
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public Vocabulary vocabulary() {
    return vocabulary;
  }

  @Override
  public float unigramLogProb(int word) {
    return score(word);
  }

  @Override
  public float score(int... words) {
    int context = PhraseTrie.ROOT;
    for (int i = 0; i + 1 < words.length; i++) {
      context = firstFit.after(context, words[i]);
    }
    return (float)
        Math.max(-99, Math.log10(firstFit.probability(context, words[words.length - 1])));
  }

  @Override
  public Predictor follow(History history) {
    return new TreePredictor(tree, firstFit, history);
  }

  @Override
  public int evidenceSize() {
    return TreePredictor.EVIDENCE;
  }

  @Override
  public Map<String, Object> describe() {
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("discounting", discounting.toString());
    facts.put("nodes", tree.size());
    facts.put("bytes", tree.bytes() + firstFit.bytes());
    facts.put("longest phrase", tree.longest());
    facts.put("commonest phrases", new TreeListing(tree, vocabulary).commonest());
    return facts;
  }

  @Override
  public Map<String, Object> describePhrase(int[] words) {
    return new TreeListing(tree, vocabulary).subtree(words);
  }

  @Override
  public void write(ModelOutput out) {
    out.writeInt(FORMAT);
    out.writeString(discounting.toString());
    tree.write(out);
    turing.write(out);
  }

  static WordTree read(ModelInput in, Vocabulary vocabulary) {
    if (in.readInt() != FORMAT) {
      throw in.unknown("a later kind of word tree");
    }
    Discounting discounting = in.readOneOf(Discounting.values(), "discounting");
    PhraseTrie tree = PhraseTrie.read(in, vocabulary.size(), discounting.minCount());
    in.check(tree.count(PhraseTrie.ROOT) >= discounting.minCount(), "a phrase that is too rare");
    in.check(tree.longest() <= MAX_LENGTH, "a phrase that is too long");
    return new WordTree(vocabulary, tree, discounting, TuringCounts.read(in), in::damaged);
  }
}
