package io.livelm.reduced;

import static io.livelm.phrases.PhraseTrie.NONE;
import static io.livelm.phrases.PhraseTrie.ROOT;

import io.livelm.phrases.PhraseTrie;
import java.util.Arrays;

/**
 * The nodes of a trie as contexts, with the weights of the paper's formula 2.
 *
 * <p>Each node links to its longest proper suffix that is a node too, as in Aho and Corasick's
 * automaton. So one node stands for every phrase that the history is in the middle of.
 */
final class PhraseContexts {
  /** Weights stop doubling here, so that a surprise after a long match keeps some probability. */
  private static final int MOST_DOUBLINGS = 32;

  private final PhraseTrie trie;
  private final int[] ofWord;
  private final int[] suffixes;
  private final int[] totals;
  private final float[] weights;

  PhraseContexts(PhraseTrie trie, int vocabularySize) {
    this.trie = trie;
    ofWord = new int[vocabularySize];
    Arrays.setAll(ofWord, word -> Math.max(ROOT, trie.child(ROOT, word)));
    int size = trie.size();
    suffixes = new int[size];
    totals = new int[size];
    weights = new float[size];
    for (int node = ROOT + 1; node < size; node++) {
      for (int child = trie.firstChild(node); child < trie.firstChild(node + 1); child++) {
        suffixes[child] = after(suffixes[node], trie.word(child));
      }
      totals[node] = trie.continued(node);
      weights[node] = totals[node] < 2 ? 0 : weight(totals[node], trie.length(node));
    }
  }

  /** log f(context) x 2^n, where n counts the context's tokens and the predicted one. */
  static float weight(long total, int length) {
    return (float) Math.scalb(StrictMath.log((double) total), Math.min(MOST_DOUBLINGS, length + 1));
  }

  /** The longest node that ends the phrase of {@code node} and then {@code word}, or the root. */
  int after(int node, int word) {
    for (; node != ROOT; node = suffixes[node]) {
      int child = trie.child(node, word);
      if (child != NONE) {
        return child;
      }
    }
    return ofWord[word];
  }

  int suffix(int node) {
    return suffixes[node];
  }

  /** How often a counted phrase goes on from the node. */
  int total(int node) {
    return totals[node];
  }

  /** The node's weight, which is 0 unless phrases go on from it twice or more. */
  float weight(int node) {
    return weights[node];
  }

  long bytes() {
    return 4L * ofWord.length + 12L * suffixes.length;
  }
}
