package io.livelm.wordtree;

import io.livelm.modelfile.ModelInput;
import io.livelm.modelfile.ModelOutput;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * Phrases and their counts, as a forward tree: a node is its parent's phrase and one more word.
 *
 * <p>Nodes are numbered by length, then by parent, then by word. So a node's children lie side by
 * side and end where the next node's begin, and three numbers a node hold the whole tree.
 */
final class PhraseTree {
  /** The empty phrase. Its count is that of all tokens. */
  static final int ROOT = 0;

  /** Keeps text that repeats itself without end from making each score a long walk. */
  static final int MAX_LENGTH = 64;

  private final int[] words;
  private final int[] counts;
  private final int[] firstChildren;

  /** The first node of each length, and then the number of nodes. */
  private final int[] levels;

  PhraseTree(int[] words, int[] counts, int[] firstChildren) {
    this.words = words;
    this.counts = counts;
    this.firstChildren = firstChildren;
    IntArrayList starts = new IntArrayList();
    for (int node = ROOT; node < words.length; node = firstChildren[node]) {
      starts.add(node);
    }
    starts.add(words.length);
    levels = starts.toIntArray();
  }

  int size() {
    return words.length;
  }

  int word(int node) {
    return words[node];
  }

  int count(int node) {
    return counts[node];
  }

  int firstChild(int node) {
    return firstChildren[node];
  }

  int children(int node) {
    return firstChildren[node + 1] - firstChildren[node];
  }

  /** The sum of the counts of a node's children. */
  long childTraffic(int node) {
    long sum = 0;
    for (int child = firstChildren[node]; child < firstChildren[node + 1]; child++) {
      sum += counts[child];
    }
    return sum;
  }

  /** The node that adds {@code word} to this one, or a negative number. */
  int child(int node, int word) {
    return Arrays.binarySearch(words, firstChildren[node], firstChildren[node + 1], word);
  }

  /** The number of words in the longest phrase. */
  int longest() {
    return levels.length - 2;
  }

  /** The first node of a length, which may be one more than the longest. */
  int firstOfLength(int length) {
    return levels[length];
  }

  int length(int node) {
    int length = 0;
    while (levels[length + 1] <= node) {
      length++;
    }
    return length;
  }

  int[] phrase(int node) {
    int[] phrase = new int[length(node)];
    for (int i = phrase.length - 1, at = node; i >= 0; i--, at = parent(at)) {
      phrase[i] = words[at];
    }
    return phrase;
  }

  /** The last node whose children start at or before this one. */
  private int parent(int node) {
    int low = ROOT;
    for (int high = node; high - low > 1; ) {
      int middle = (low + high) >>> 1;
      if (firstChildren[middle] <= node) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  long bytes() {
    return 4L * (words.length + counts.length + firstChildren.length + levels.length);
  }

  void write(ModelOutput out) {
    out.writeInts(words);
    out.writeInts(counts);
    out.writeInts(firstChildren);
  }

  static PhraseTree read(ModelInput in, int vocabularySize, int minCount) {
    int[] words = in.readInts();
    int[] counts = in.readInts();
    int[] first = in.readInts();
    int size = words.length;
    in.check(
        size > 0
            && counts.length == size
            && first.length == size + 1
            && first[ROOT] == ROOT + 1
            && first[size] == size,
        "a word tree of the wrong size");
    for (int node = ROOT; node < size; node++) {
      in.check(
          node < first[node] && first[node] <= first[node + 1] && first[node + 1] <= size,
          "a word tree out of order");
      in.check(counts[node] >= minCount, "a phrase that is too rare");
      for (int child = first[node], last = -1; child < first[node + 1]; last = words[child++]) {
        in.check(last < words[child] && words[child] < vocabularySize, "a word out of order");
      }
    }
    PhraseTree tree = new PhraseTree(words, counts, first);
    in.check(tree.longest() <= MAX_LENGTH, "a phrase that is too long");
    return tree;
  }
}
