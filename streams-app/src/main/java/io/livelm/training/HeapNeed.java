package io.livelm.training;

import io.livelm.text.InputException;

/**
 * Refuses a corpus that would run out of heap minutes into training. The costs a token are those of
 * running English text, in which most 5-grams occur once.
 */
final class HeapNeed {
  private static final long FIXED = 64 << 20;
  private static final int FOR_TEXT = 40;
  private static final int FOR_EACH_ORDER = 25;
  private static final int FOR_MAXIMUM_ENTROPY = 60;

  private HeapNeed() {}

  static void check(long tokens, TrainingOptions options, long heapBytes) {
    int perToken =
        FOR_TEXT
            + FOR_EACH_ORDER * options.order()
            + (options.recipe == Recipe.NGRAM ? 0 : FOR_MAXIMUM_ENTROPY);
    long needed = FIXED + tokens * perToken;
    if (needed > heapBytes) {
      throw new InputException(
          "training on "
              + tokens
              + " tokens needs about "
              + (needed >> 20)
              + " MiB of heap, and Java has "
              + (heapBytes >> 20)
              + "; run with JAVA_OPTS=-Xmx"
              + (((needed + needed / 4) >> 30) + 1)
              + "g, or with a lower --order or less text");
    }
  }
}
