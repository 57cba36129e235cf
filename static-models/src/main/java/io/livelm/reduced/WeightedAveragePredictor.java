package io.livelm.reduced;

import static io.livelm.phrases.PhraseTrie.NONE;
import static io.livelm.phrases.PhraseTrie.ROOT;
import static io.livelm.text.Vocabulary.END_ID;
import static io.livelm.text.Vocabulary.START_ID;
import static io.livelm.text.Vocabulary.UNKNOWN_ID;

import io.livelm.component.History;
import io.livelm.component.Predictor;
import io.livelm.component.Scales;
import io.livelm.phrases.PhraseTrie;

/** A {@link WeightedAverageModel} following a document. Its whole state is one node. */
final class WeightedAveragePredictor implements Predictor {
  static final int EVIDENCE = 6;

  /** Only a long run of the same few words ends more contexts than this. The longest are used. */
  private static final int MOST_CONTEXTS = 32;

  private final WeightedAverageModel model;
  private final PhraseTrie trie;
  private final PhraseContexts contexts;
  private final History history;

  /** The longest node that ends the first {@link #followed} tokens, within their last sentence. */
  private int match;

  private int followed;

  /** The longest context that has any weight, or the root. */
  private int longest;

  private double totalWeight;

  WeightedAveragePredictor(WeightedAverageModel model, History history) {
    this.model = model;
    this.history = history;
    trie = model.trie;
    contexts = model.contexts;
  }

  @Override
  public boolean predict() {
    catchUp();
    longest = match;
    while (longest != ROOT && contexts.weight(longest) == 0) {
      longest = contexts.suffix(longest);
    }
    totalWeight = model.unigramWeight;
    int node = longest;
    for (int used = 0; node != ROOT && used < MOST_CONTEXTS; used++) {
      totalWeight += contexts.weight(node);
      node = contexts.suffix(node);
    }
    return true;
  }

  /** Reads the new tokens, but none before the sentence's start or beyond any phrase's reach. */
  private void catchUp() {
    int from = history.size();
    int earliest = Math.max(followed, from - trie.longest());
    while (from > earliest && history.at(from - 1) != END_ID) {
      from--;
    }
    if (history.at(from - 1) == END_ID) {
      match = contexts.after(ROOT, START_ID);
    } else if (from > followed) {
      match = ROOT;
    }
    for (followed = from; followed < history.size(); followed++) {
      int word = history.at(followed);
      match = contexts.after(match, history.isUnknown(word) ? UNKNOWN_ID : word);
    }
  }

  @Override
  public double probability(int word) {
    if (history.isUnknown(word)) {
      return 0;
    }
    double sum = model.unigramWeight * model.unigram(word);
    int node = longest;
    for (int used = 0; node != ROOT && used < MOST_CONTEXTS; used++) {
      int child = trie.child(node, word);
      if (child != NONE) {
        sum += (double) contexts.weight(node) * trie.count(child) / contexts.total(node);
      }
      node = contexts.suffix(node);
    }
    return sum / totalWeight;
  }

  @Override
  public void evidence(float[] out, int offset) {
    int total = Math.max(1, contexts.total(longest));
    int choices = trie.firstChild(longest + 1) - trie.firstChild(longest);
    out[offset] = Scales.log2(1 + trie.length(longest)) / 2;
    out[offset + 1] = Scales.log2(1 + trie.length(match)) / 2;
    out[offset + 2] = Scales.log2(total) / 8;
    out[offset + 3] = longest == ROOT ? 1 : (float) choices / total;
    out[offset + 4] = (float) (contexts.weight(longest) / totalWeight);
    out[offset + 5] = (float) (model.unigramWeight / totalWeight);
  }

  @Override
  public void learn() {
    // The next prediction catches up.
  }

  @Override
  public void unlearn() {
    if (followed == history.size()) {
      followed = 0;
    }
  }
}
