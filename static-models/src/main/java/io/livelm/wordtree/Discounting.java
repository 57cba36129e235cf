package io.livelm.wordtree;

import io.livelm.phrases.PhraseTrie;
import java.util.Locale;

/**
 * How a node keeps probability for words that are not its children: section 8 of the paper. Below,
 * the node occurred t times and has k children, one of which occurred c times.
 */
enum Discounting {
  /** Method C: c / (t + k). */
  WITTEN_BELL,
  /** c / (t + 1). */
  A,
  /** (c - 1) / t. */
  B,
  /** c* / t. Where t is large enough that no child need be discounted, c* / (t + 1). */
  GOOD_TURING;

  /** Method B would leave nothing to a phrase that occurred once, so that gets no node. */
  int minCount() {
    return this == B ? 2 : 1;
  }

  double probability(PhraseTrie tree, TuringCounts turing, int node, int child) {
    double total = tree.count(node);
    int count = tree.count(child);
    return switch (this) {
      case WITTEN_BELL -> count / (total + tree.children(node));
      case A -> count / (total + 1);
      case B -> (count - 1) / total;
      case GOOD_TURING ->
          turing.adjusted(tree.length(child), count)
              / (total > TuringCounts.MAX ? total + 1 : total);
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
