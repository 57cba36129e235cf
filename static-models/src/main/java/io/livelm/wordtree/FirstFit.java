package io.livelm.wordtree;

import static io.livelm.phrases.PhraseTrie.ROOT;
import static io.livelm.text.Vocabulary.END_ID;
import static io.livelm.text.Vocabulary.START_ID;

import io.livelm.phrases.PhraseTrie;
import java.util.function.Function;

/**
 * First-fit back-off, section 9 of the paper: the longest context that has the word as a child
 * gives its probability, scaled by each longer one so that every context's words sum to 1.
 */
final class FirstFit {
  private final PhraseTrie tree;
  private final Discounting discounting;
  private final TuringCounts turing;

  /** The words that can come next: all but the sentence start. */
  private final int outcomes;

  /** Each node's phrase without its first word. */
  private final int[] suffixes;

  /** What a node multiplies its suffix's probabilities by. */
  private final float[] weights;

  /** At the root: the mean share of a word that has no node, and what every word gets besides. */
  private final double rareShare;

  private final double evenShare;
  private final int sentenceStart;

  /** Throws what {@code fault} makes if the tree is none that could have been grown. */
  FirstFit(
      PhraseTrie tree,
      Discounting discounting,
      TuringCounts turing,
      int vocabularySize,
      Function<String, RuntimeException> fault) {
    this.tree = tree;
    this.discounting = discounting;
    this.turing = turing;
    outcomes = vocabularySize - 1;
    suffixes = new int[tree.size()];
    weights = new float[tree.size()];
    sentenceStart = Math.max(ROOT, tree.child(ROOT, START_ID));
    int rareWords = outcomes;
    double rareTokens = tree.count(ROOT);
    double left = 1;
    for (int child = tree.firstChild(ROOT); child < tree.firstChild(ROOT + 1); child++) {
      if (child != sentenceStart) {
        rareWords--;
        rareTokens -= tree.count(child);
        left -= discounting.probability(tree, turing, ROOT, child);
      }
    }
    double rareMass = rareTokens / (tree.count(ROOT) + (double) tree.children(ROOT));
    rareShare = rareMass / Math.max(1, rareWords);
    evenShare = (left - rareMass) / outcomes;
    if (rareShare < 0 || evenShare < 0 || rareShare + evenShare == 0) {
      throw fault.apply("word counts that do not add up");
    }
    for (int node = ROOT + 1; node < tree.size(); node++) {
      weigh(node, fault);
    }
  }

  private void weigh(int node, Function<String, RuntimeException> fault) {
    double left = 1;
    double leftBelow = 1;
    for (int child = tree.firstChild(node); child < tree.firstChild(node + 1); child++) {
      suffixes[child] = tree.child(suffixes[node], tree.word(child));
      if (suffixes[child] < 0 || suffixes[child] == sentenceStart) {
        throw fault.apply("a phrase without its suffix");
      }
      left -= discounting.probability(tree, turing, node, child);
      leftBelow -= ofChild(suffixes[node], suffixes[child]);
    }
    weights[node] = hasEveryWord(node) ? 1 : (float) (left / leftBelow);
    if (!(left > 0 && weights[node] > 0 && Float.isFinite(weights[node]))) {
      throw fault.apply("phrase counts that do not add up");
    }
  }

  private boolean hasEveryWord(int node) {
    return tree.children(node) == outcomes;
  }

  private double ofChild(int node, int child) {
    if (node == ROOT) {
      return discounting.probability(tree, turing, node, child) + evenShare;
    }
    // With no word left to back off for, nothing is discounted.
    return hasEveryWord(node)
        ? (double) tree.count(child) / tree.count(node)
        : discounting.probability(tree, turing, node, child);
  }

  /** P(word | the phrase of {@code context}), for a word of the vocabulary. */
  double probability(int context, int word) {
    if (word == START_ID) {
      return 0;
    }
    double weight = 1;
    for (int node = context; ; node = suffixes[node]) {
      int child = tree.child(node, word);
      if (child >= 0) {
        return weight * ofChild(node, child);
      } else if (node == ROOT) {
        return weight * (rareShare + evenShare);
      }
      weight *= weights[node];
    }
  }

  /** The context of a sentence's first word. */
  int sentenceStart() {
    return sentenceStart;
  }

  /** The longest phrase that ends {@code context} and then {@code word}, and has children. */
  int after(int context, int word) {
    if (word == END_ID) {
      return sentenceStart;
    }
    for (int node = context; ; node = suffixes[node]) {
      int child = tree.child(node, word);
      if (child >= 0) {
        while (child != ROOT && tree.children(child) == 0) {
          child = suffixes[child];
        }
        return child;
      } else if (node == ROOT) {
        return ROOT;
      }
    }
  }

  int suffix(int node) {
    return suffixes[node];
  }

  /** The factor on words that are not the node's children. */
  float backoff(int node) {
    return node == ROOT ? 1 : weights[node];
  }

  long bytes() {
    return 4L * (suffixes.length + weights.length);
  }
}
