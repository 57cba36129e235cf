package io.livelm.rescoring;

import io.livelm.text.Vocabulary;
import java.util.Arrays;
import java.util.List;

/**
 * The fewest substitutions, insertions and deletions between two texts. Sentence ends do not count.
 */
final class WordErrors {
  private WordErrors() {}

  static List<String> words(List<String> tokens) {
    return tokens.stream().filter(token -> !token.equals(Vocabulary.END)).toList();
  }

  static int between(List<String> reference, List<String> guess) {
    List<String> heard = words(guess);
    int[] row = new int[heard.size() + 1];
    Arrays.setAll(row, j -> j);
    for (String said : words(reference)) {
      int diagonal = row[0]++;
      for (int j = 1; j < row.length; j++) {
        int matched = diagonal + (said.equals(heard.get(j - 1)) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(matched, 1 + Math.min(row[j], row[j - 1]));
      }
    }
    return row[heard.size()];
  }
}
