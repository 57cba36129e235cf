package io.livelm.classes;

import java.util.Locale;

/** The ways of finding classes in a text. Both seek mutual information between neighbours. */
enum Clustering {
  EXCHANGE,
  MERGE;

  /** Returns each id's class. An id below {@code pinned} is alone in the class of that number. */
  int[] cluster(int[] text, int words, int pinned, int classes) {
    return this == EXCHANGE
        ? ExchangeClustering.cluster(text, words, pinned, classes, words)
        : MergeClustering.cluster(text, words, pinned, classes);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
