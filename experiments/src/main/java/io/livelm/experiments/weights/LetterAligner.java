package io.livelm.experiments.weights;

import static io.livelm.english.LetterToSound.SOUND_BASE;

import java.util.Arrays;
import java.util.List;

/**
 * Finds which letter of each dictionary word makes which sound: no phone, one or two. It starts
 * from how often letters and phones stand near each other, and goes on by Viterbi training.
 */
final class LetterAligner {
  @SuppressWarnings("ArrayRecordComponent")
  record Entry(String letters, byte[] phones) {}

  private static final int ROUNDS = 4;
  private static final int SOUNDS = SOUND_BASE * SOUND_BASE;

  private double[][] logProbs;

  LetterAligner(List<Entry> dictionary) {
    double[][] counts = new double[26][SOUNDS];
    for (Entry entry : dictionary) {
      for (int i = 0; i < entry.letters.length(); i++) {
        int near = i * entry.phones.length / entry.letters.length();
        double[] ofLetter = counts[entry.letters.charAt(i) - 'a'];
        ofLetter[0] += 0.2;
        ofLetter[sound(entry.phones, near, 1)]++;
        ofLetter[sound(entry.phones, near, Math.min(2, entry.phones.length - near))] += 0.02;
      }
    }
    logProbs = normalized(counts);
    for (int round = 0; round < ROUNDS; round++) {
      counts = new double[26][SOUNDS];
      for (Entry entry : dictionary) {
        int[] sounds = align(entry);
        for (int i = 0; i < sounds.length; i++) {
          counts[entry.letters.charAt(i) - 'a'][sounds[i]]++;
        }
      }
      logProbs = normalized(counts);
    }
  }

  private static double[][] normalized(double[][] counts) {
    for (double[] row : counts) {
      double total = Arrays.stream(row).sum() + 1;
      Arrays.setAll(row, sound -> Math.log((row[sound] + 0.001) / total));
    }
    return counts;
  }

  private static int sound(byte[] phones, int from, int length) {
    return length == 0 ? 0 : phones[from] + 1 + SOUND_BASE * sound(phones, from + 1, length - 1);
  }

  /** Each letter's sound. The entry has at most two phones a letter. */
  int[] align(Entry entry) {
    int letters = entry.letters.length();
    int phones = entry.phones.length;
    double[][] best = new double[letters + 1][phones + 1];
    int[][] taken = new int[letters + 1][phones + 1];
    Arrays.stream(best).forEach(row -> Arrays.fill(row, Double.NEGATIVE_INFINITY));
    best[0][0] = 0;
    for (int i = 1; i <= letters; i++) {
      double[] ofLetter = logProbs[entry.letters.charAt(i - 1) - 'a'];
      for (int j = 0; j <= phones; j++) {
        for (int length = 0; length <= Math.min(2, j); length++) {
          double score =
              best[i - 1][j - length] + ofLetter[sound(entry.phones, j - length, length)];
          // Of a doubled letter, always the first has the sound.
          if (score > best[i][j] + 1e-9) {
            best[i][j] = score;
            taken[i][j] = length;
          }
        }
      }
    }
    int[] sounds = new int[letters];
    int j = phones;
    for (int i = letters; i > 0; i--) {
      sounds[i - 1] = sound(entry.phones, j - taken[i][j], taken[i][j]);
      j -= taken[i][j];
    }
    return sounds;
  }
}
