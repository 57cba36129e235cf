package io.livelm.wordtree;

import static io.livelm.text.Vocabulary.END_ID;
import static io.livelm.text.Vocabulary.START_ID;

import io.livelm.phrases.PhraseTrie;
import io.livelm.text.Corpus;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;

/**
 * Grows a tree from its root, always by the commonest phrase that extends one of its nodes. The
 * queue of candidates never holds more than the tree still has room for.
 */
final class TreeGrower {
  /*
   * The paper scans the corpus again for each batch of nodes. Here each phrase owns a range of one
   * array of positions: those at which it starts. When a phrase joins the tree, its range is sorted
   * by the word that follows, and each run of one word is a candidate with its exact count.
   *
   * Of two phrases with the same count the shorter goes first. A phrase's suffix is shorter and no
   * rarer, so it is always in the tree before the phrase is. Backing off relies on that.
   */

  /** The phrase of {@code length} words at {@code count} positions, from the index {@code from}. */
  private record Phrase(int count, int length, int from) implements Comparable<Phrase> {
    @Override
    public int compareTo(Phrase other) {
      if (count != other.count) {
        return Integer.compare(other.count, count);
      }
      return length != other.length
          ? Integer.compare(length, other.length)
          : Integer.compare(from, other.from);
    }
  }

  private final int[] text;
  private final int tokens;
  private final int budget;
  private final int minCount;

  /** A position in the low half, and in the high half the word that it was last sorted by. */
  private final long[] positions;

  private final List<Phrase> nodes = new ArrayList<>();
  private final TreeSet<Phrase> queue = new TreeSet<>();
  private final int[][] countsOfCounts = new int[WordTree.MAX_LENGTH + 1][TuringCounts.MAX + 2];

  /** Grows to {@code budget} nodes, the root included, or until no phrase has the least count. */
  TreeGrower(Corpus corpus, int vocabularySize, int budget, int minCount) {
    this.budget = budget;
    this.minCount = minCount;
    tokens = corpus.size();
    text = corpus.withSentenceStarts(vocabularySize);
    positions = new long[text.length];
    Arrays.setAll(positions, i -> i);
    for (Phrase next = new Phrase(text.length, 0, 0); next != null; next = queue.pollFirst()) {
      nodes.add(next);
      if (next.length == 0 || (next.length < WordTree.MAX_LENGTH && lastWord(next) != END_ID)) {
        proposeChildren(next);
      }
    }
  }

  private int lastWord(Phrase phrase) {
    return text[(int) positions[phrase.from] + phrase.length - 1];
  }

  private void proposeChildren(Phrase parent) {
    int end = parent.from + parent.count;
    for (int i = parent.from; i < end; i++) {
      int position = (int) positions[i];
      positions[i] = (long) text[position + parent.length] << 32 | position;
    }
    Arrays.sort(positions, parent.from, end);
    for (int from = parent.from, to = from + 1; from < end; to++) {
      if (to == end || positions[to] >>> 32 != positions[from] >>> 32) {
        propose(new Phrase(to - from, parent.length + 1, from));
        from = to;
      }
    }
  }

  private void propose(Phrase candidate) {
    if (candidate.count <= TuringCounts.MAX + 1) {
      countsOfCounts[candidate.length][candidate.count]++;
    }
    if (candidate.count < minCount) {
      return;
    }
    if (nodes.size() + queue.size() < budget) {
      queue.add(candidate);
    } else if (!queue.isEmpty() && candidate.compareTo(queue.last()) < 0) {
      queue.pollLast();
      queue.add(candidate);
    }
  }

  /**
   * Estimated from every candidate, taken or not. For each length and count that the tree has,
   * those are all such phrases of the corpus.
   */
  TuringCounts turingCounts() {
    return TuringCounts.estimate(countsOfCounts);
  }

  PhraseTrie tree() {
    nodes.sort(Comparator.comparingInt(Phrase::length).thenComparingInt(Phrase::from));
    int size = nodes.size();
    int[] words = new int[size];
    int[] counts = new int[size];
    int[] firstChildren = new int[size + 1];
    for (int node = PhraseTrie.ROOT, child = node + 1; node < size; node++) {
      Phrase phrase = nodes.get(node);
      words[node] = phrase.length == 0 ? START_ID : lastWord(phrase);
      counts[node] = phrase.length == 0 ? tokens : phrase.count;
      firstChildren[node] = child;
      while (child < size
          && nodes.get(child).length == phrase.length + 1
          && nodes.get(child).from < phrase.from + phrase.count) {
        child++;
      }
    }
    firstChildren[size] = size;
    return new PhraseTrie(words, counts, firstChildren);
  }
}
