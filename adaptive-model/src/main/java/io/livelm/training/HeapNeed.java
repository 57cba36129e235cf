package io.livelm.training;

import io.livelm.text.InputException;

/**
 * Refuses a corpus that would run out of heap minutes into training. The costs a token are those of
 * running English text. Text that repeats itself less takes more, so the advice is twice as much.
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
              + (((2 * needed) >> 30) + 1)
              + "g, or with a lower --order or less text");
    }
  }
}
