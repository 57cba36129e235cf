package io.livelm.structured;

import java.util.Arrays;

/**
 * The next word's distribution (equation 14): the word predictor's, summed over the parses by their
 * shares. Parses that look the same to the predictor are one term.
 */
final class Mixture {
  static final int EVIDENCE = 6;

  private final int[] symbols = new int[Conditional.LONGEST];
  private final Conditional words;
  private int[] contexts = new int[0];
  private double[] shares = new double[0];
  private int size;

  Mixture(Conditional words) {
    this.words = words;
  }

  void set(Beam beam, Grammar grammar) {
    if (contexts.length < beam.size()) {
      contexts = Arrays.copyOf(contexts, beam.size() + 8);
      shares = Arrays.copyOf(shares, beam.size() + 8);
    }
    size = 0;
    for (int parse = 0; parse < beam.size(); parse++) {
      int context = words.find(beam.wordContext(parse, grammar, symbols));
      int term = 0;
      while (term < size && contexts[term] != context) {
        term++;
      }
      if (term == size) {
        contexts[size] = context;
        shares[size++] = 0;
      }
      shares[term] += beam.share(parse);
    }
  }

  double probability(int word) {
    double sum = 0;
    for (int term = 0; term < size; term++) {
      sum += shares[term] * words.probability(contexts[term], word);
    }
    return sum;
  }

  /** Writes, for contexts of 2, 3 and 4 symbols, the share that has one and what those keep. */
  void evidence(float[] out, int offset) {
    Arrays.fill(out, offset, offset + EVIDENCE, 0);
    for (int term = 0; term < size; term++) {
      int length = 0;
      for (int context = contexts[term]; context > 0; context = words.parent(context)) {
        length++;
      }
      for (int context = contexts[term]; length >= 2; context = words.parent(context), length--) {
        out[offset + 2 * (length - 2)] += (float) shares[term];
        out[offset + 2 * (length - 2) + 1] += (float) shares[term] * (1 - words.left(context));
      }
    }
  }
}
