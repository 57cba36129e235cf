package io.livelm.adapt;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.livelm.text.Vocabulary;
import java.util.Arrays;

/**
 * Shares the mass of {@code <unk>} among all spellings: a Witten-Bell bigram model of the UTF-8
 * bytes of the vocabulary's words, each word counted once.
 */
final class Spelling {
  /** Stands before a word's first byte and after its last. */
  private static final int EDGE = 256;

  private final float[][] logProb = new float[EDGE + 1][EDGE + 1];

  Spelling(Vocabulary vocabulary) {
    double[][] pairs = new double[EDGE + 1][EDGE + 1];
    double[] singles = new double[EDGE + 1];
    Arrays.fill(singles, 1);
    for (int id = Vocabulary.FIRST_WORD_ID; id < vocabulary.size(); id++) {
      byte[] bytes = vocabulary.word(id).getBytes(UTF_8);
      for (int i = 0; i <= bytes.length; i++) {
        pairs[at(bytes, i - 1)][at(bytes, i)]++;
        singles[at(bytes, i)]++;
      }
    }
    double all = Arrays.stream(singles).sum();
    for (int before = 0; before <= EDGE; before++) {
      double total = Arrays.stream(pairs[before]).sum();
      double distinct = 1.0 + Arrays.stream(pairs[before]).filter(count -> count > 0).count();
      for (int next = 0; next <= EDGE; next++) {
        double count = pairs[before][next] + distinct * singles[next] / all;
        logProb[before][next] = (float) Math.log10(count / (total + distinct));
      }
    }
  }

  double logProb(String word) {
    byte[] bytes = word.getBytes(UTF_8);
    double sum = 0;
    for (int i = 0; i <= bytes.length; i++) {
      sum += logProb[at(bytes, i - 1)][at(bytes, i)];
    }
    return sum;
  }

  private static int at(byte[] bytes, int i) {
    return i < 0 || i == bytes.length ? EDGE : bytes[i] & 0xFF;
  }
}
