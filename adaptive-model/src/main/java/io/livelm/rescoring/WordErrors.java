package io.livelm.rescoring;

import io.livelm.text.Vocabulary;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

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

  /** The errors of whichever path of a graph has the fewest. */
  static int fewest(List<String> reference, SearchGraph graph) {
    int[] said = words(reference).stream().mapToInt(graph.tokens::indexOf).toArray();
    // For each state that is reached and not yet left, its errors against each start of the text.
    int[] @Nullable [] rows = new int[graph.states()][];
    int[] row = new int[said.length + 1];
    Arrays.setAll(row, n -> n);
    int[] after = new int[row.length];
    for (int state = 0; state < graph.states() - 1; state++) {
      int aligned = Step.NO_TOKEN;
      for (int arc = graph.first[state]; arc < graph.first[state + 1]; arc++) {
        Step step = graph.steps[arc];
        if (step.isWord() && step.token() != aligned) {
          aligned = step.token();
          after[0] = row[0] + 1;
          for (int n = 1; n < row.length; n++) {
            int matched = row[n - 1] + (said[n - 1] == aligned ? 0 : 1);
            after[n] = Math.min(matched, 1 + Math.min(row[n], after[n - 1]));
          }
        }
        rows[graph.to[arc]] = least(rows[graph.to[arc]], step.isWord() ? after : row);
      }
      row = Objects.requireNonNull(rows[state + 1]);
      rows[state + 1] = null;
    }
    return row[said.length];
  }

  private static int[] least(int @Nullable [] soFar, int[] row) {
    if (soFar == null) {
      return row.clone();
    }
    for (int n = 0; n < row.length; n++) {
      soFar[n] = Math.min(soFar[n], row[n]);
    }
    return soFar;
  }
}
