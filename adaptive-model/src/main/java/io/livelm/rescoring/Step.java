package io.livelm.rescoring;

/**
 * What an arc of a {@link SearchGraph} adds to a path, apart from the model's probability.
 *
 * @param token the place of its token in the graph's list, or {@link #NO_TOKEN}
 * @param firstPass the natural log probability that the recognizer's language model gave
 * @param seconds the length of a {@link Kind#PAUSE}
 */
record Step(Kind kind, int token, double acoustic, double firstPass, float seconds) {
  static final int NO_TOKEN = -1;

  enum Kind {
    WORD,
    UNKNOWN_WORD,
    SENTENCE_END,
    /** Silence or noise inside a sentence. */
    PAUSE,
    NOTHING
  }

  boolean isWord() {
    return kind == Kind.WORD || kind == Kind.UNKNOWN_WORD;
  }
}
