package io.livelm.reduced;

import io.livelm.phrases.PhraseTrie;
import java.util.Arrays;

/**
 * Counts phrases into a {@link PhraseTrie}. In the order of the suffix array they come sorted, so
 * each level's nodes are met in the order in which they are stored. One walk finds the size of each
 * level, and a second fills the levels.
 */
final class TrieBuilder {
  private TrieBuilder() {}

  /** Counts the {@code lengths[i]} tokens from each position i, where that is not 0. */
  static PhraseTrie build(SuffixArray suffixes, int[] lengths) {
    int longest = Arrays.stream(lengths).max().orElse(0);
    int[] next = levelStarts(suffixes, lengths, longest);
    int size = next[longest + 1];
    int[] words = new int[size];
    int[] counts = new int[size];
    int[] firstChild = new int[size + 1];
    firstChild[PhraseTrie.ROOT] = 1;
    firstChild[size] = size;
    int depth = 0;
    for (int rank = 0; rank < lengths.length; rank++) {
      int position = suffixes.positions[rank];
      depth = Math.min(depth, suffixes.shared[rank]);
      for (; depth < lengths[position]; depth++) {
        int node = next[depth + 1]++;
        words[node] = suffixes.text[position + depth];
        firstChild[node] = next[depth + 2];
      }
      if (lengths[position] > 0) {
        counts[next[lengths[position]] - 1]++;
      }
    }
    for (int node = size - 1; node >= 0; node--) {
      for (int child = firstChild[node]; child < firstChild[node + 1]; child++) {
        counts[node] += counts[child];
      }
    }
    return new PhraseTrie(words, counts, firstChild);
  }

  /** The first node of each depth, and after the deepest the number of nodes. */
  private static int[] levelStarts(SuffixArray suffixes, int[] lengths, int longest) {
    int[] starts = new int[longest + 2];
    starts[1] = 1;
    int depth = 0;
    for (int rank = 0; rank < lengths.length; rank++) {
      depth = Math.min(depth, suffixes.shared[rank]);
      for (; depth < lengths[suffixes.positions[rank]]; depth++) {
        starts[depth + 2]++;
      }
    }
    Arrays.parallelPrefix(starts, Integer::sum);
    return starts;
  }
}
