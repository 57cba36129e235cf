package io.livelm.ngram;

/**
 * What an {@link NgramModel} remembers of the words so far: the contexts that they end in, as far
 * back as the model has them. It belongs to one thread.
 */
public final class NgramState {
  /** Where the context of i + 1 words lies in its table, and that context's back-off weight. */
  final int[] entry;

  final float[] backoff;

  /** Which words may follow each context. Any may follow a single word. */
  final int[] filter;

  int length;

  NgramState(int order) {
    entry = new int[order];
    backoff = new float[order];
    filter = new int[order];
    filter[0] = -1;
  }
}
