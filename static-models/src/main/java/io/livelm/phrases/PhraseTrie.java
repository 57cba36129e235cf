package io.livelm.phrases;

import io.livelm.modelfile.ModelInput;
import io.livelm.modelfile.ModelOutput;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * Counted phrases, with a node for each distinct beginning of one.
 *
 * <p>Nodes are numbered level by level, and within a level in the order of their words. So a node's
 * children stand side by side, sorted, and end where those of the next node start.
 */
public final class PhraseTrie {
  /** The empty phrase. */
  public static final int ROOT = 0;

  public static final int NONE = -1;

  private final int[] words;
  private final int[] counts;
  private final int[] firstChild;

  /** The first node of each depth, and after the deepest the number of nodes. */
  private final int[] levels;

  public PhraseTrie(int[] words, int[] counts, int[] firstChild) {
    this.words = words;
    this.counts = counts;
    this.firstChild = firstChild;
    IntArrayList starts = IntArrayList.of(ROOT);
    for (int node = ROOT; node < words.length; node = firstChild[node]) {
      starts.add(firstChild[node]);
    }
    levels = starts.toIntArray();
  }

  public int size() {
    return words.length;
  }

  /** The number of tokens in the longest phrase. */
  public int longest() {
    return levels.length - 2;
  }

  /** The first node whose phrase has at least {@code length} tokens, or {@link #size}. */
  public int firstOfLength(int length) {
    return levels[Math.min(length, levels.length - 1)];
  }

  /** The number of tokens that lead to the node. */
  public int length(int node) {
    int found = Arrays.binarySearch(levels, node);
    return found >= 0 ? found : -found - 2;
  }

  public int firstChild(int node) {
    return firstChild[node];
  }

  public int children(int node) {
    return firstChild[node + 1] - firstChild[node];
  }

  public int word(int node) {
    return words[node];
  }

  /** The count of all the phrases that begin with the node's words. */
  public int count(int node) {
    return counts[node];
  }

  /** The part of {@link #count} that goes on past the node. */
  public int continued(int node) {
    int sum = 0;
    for (int child = firstChild[node]; child < firstChild[node + 1]; child++) {
      sum += counts[child];
    }
    return sum;
  }

  /** The node one word longer, or {@link #NONE}. */
  public int child(int node, int word) {
    return Math.max(NONE, Arrays.binarySearch(words, firstChild[node], firstChild[node + 1], word));
  }

  /** The node of a phrase, or {@link #NONE}. */
  public int find(int... phrase) {
    int node = ROOT;
    for (int i = 0; i < phrase.length && node != NONE; i++) {
      node = child(node, phrase[i]);
    }
    return node;
  }

  public int[] phrase(int node) {
    int[] phrase = new int[length(node)];
    for (int i = phrase.length - 1; i >= 0; i--, node = parent(node)) {
      phrase[i] = words[node];
    }
    return phrase;
  }

  /** The last node whose children start at or before this one. */
  private int parent(int node) {
    int low = ROOT;
    for (int high = node; high - low > 1; ) {
      int middle = (low + high) >>> 1;
      if (firstChild[middle] <= node) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  public long bytes() {
    return 4L * (words.length + counts.length + firstChild.length + levels.length);
  }

  public void write(ModelOutput out) {
    out.writeInts(words);
    out.writeInts(counts);
    out.writeInts(firstChild);
  }

  /** Refuses arrays that form no trie, or in which a phrase has less than {@code minCount}. */
  public static PhraseTrie read(ModelInput in, int vocabularySize, int minCount) {
    int[] words = in.readInts();
    int[] counts = in.readInts();
    int[] firstChild = in.readInts();
    int size = words.length;
    in.check(
        size > 0 && counts.length == size && firstChild.length == size + 1,
        "an array of the wrong length");
    in.check(firstChild[ROOT] == 1 && firstChild[size] == size, "phrases that form no tree");
    for (int node = ROOT; node < size; node++) {
      int from = firstChild[node];
      int to = firstChild[node + 1];
      in.check(node < from && from <= to && to <= size, "phrases that form no tree");
      long continued = 0;
      for (int child = from; child < to; child++) {
        int least = child == from ? 0 : words[child - 1] + 1;
        in.check(words[child] >= least && words[child] < vocabularySize, "a word out of place");
        in.check(counts[child] >= minCount, "a phrase that is too rare");
        continued += counts[child];
      }
      // A word tree's root does not count the sentence starts below it.
      in.check(node == ROOT || continued <= counts[node], "a phrase commoner than its beginning");
    }
    return new PhraseTrie(words, counts, firstChild);
  }
}
