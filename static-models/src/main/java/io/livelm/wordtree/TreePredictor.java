package io.livelm.wordtree;

import io.livelm.component.History;
import io.livelm.component.Predictor;
import io.livelm.component.Scales;
import io.livelm.phrases.PhraseTrie;
import io.livelm.text.Vocabulary;

/** A word tree following a document. All that it remembers is one node. */
final class TreePredictor implements Predictor {
  static final int EVIDENCE = 6;

  private final PhraseTrie tree;
  private final FirstFit firstFit;
  private final History history;

  /** The context after the history's first {@link #followed} tokens, unless that is negative. */
  private int context;

  private int followed = -1;

  TreePredictor(PhraseTrie tree, FirstFit firstFit, History history) {
    this.tree = tree;
    this.firstFit = firstFit;
    this.history = history;
  }

  @Override
  public boolean predict() {
    int earliest = Math.max(0, history.size() - tree.longest());
    if (followed < earliest) {
      followed = earliest;
      context = earliest == 0 ? firstFit.sentenceStart() : PhraseTrie.ROOT;
    }
    for (; followed < history.size(); followed++) {
      int word = history.at(followed);
      context = firstFit.after(context, history.isUnknown(word) ? Vocabulary.UNKNOWN_ID : word);
    }
    return true;
  }

  @Override
  public double probability(int word) {
    return history.isUnknown(word) ? 0 : firstFit.probability(context, word);
  }

  @Override
  public void evidence(float[] out, int offset) {
    out[offset] = Scales.log2(1 + tree.length(context)) - 1.5f;
    out[offset + 1] = Scales.log2(tree.count(context)) / 4 - 2;
    out[offset + 2] = Scales.log2(1 + tree.children(context)) / 4 - 1;
    out[offset + 3] = backoff(context);
    out[offset + 4] = Scales.log2(tree.count(firstFit.suffix(context))) / 4 - 3;
    out[offset + 5] = backoff(firstFit.suffix(context));
  }

  private float backoff(int node) {
    return Math.max(-3, Math.min(3, Scales.log2(firstFit.backoff(node)) / 2));
  }

  @Override
  public void learn() {}

  @Override
  public void unlearn() {
    if (followed == history.size()) {
      followed = -1;
    }
  }
}
