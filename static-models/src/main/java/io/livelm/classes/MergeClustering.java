package io.livelm.classes;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The bottom-up clustering of Brown and others (1992). Words enter commonest first, each as a class
 * of its own. Whenever that makes one class too many, the two are merged whose merging loses the
 * least mutual information between neighbours. Words that have yet to enter count as one class.
 */
final class MergeClustering {
  private final int[] text;
  private final int waiting;
  private final int[] classOf;
  private final IntArrayList[] positions;
  private final IntArrayList[] members;
  private final MergeLosses losses;

  private MergeClustering(int[] text, int words, int pinned, int classes) {
    this.text = text;
    waiting = pinned;
    classOf = new int[words];
    Arrays.setAll(classOf, word -> Math.min(word, waiting));
    positions = new IntArrayList[words];
    Arrays.setAll(positions, word -> new IntArrayList());
    // Besides the classes that are wanted, there are the waiting one and the one too many.
    members = new IntArrayList[classes + 2];
    Arrays.setAll(members, c -> new IntArrayList());
    losses = new MergeLosses(members.length, waiting + 1);
    int[][] pairs = new int[waiting + 1][waiting + 1];
    for (int i = 0; i < text.length; i++) {
      positions[text[i]].add(i);
      pairs[classOf[text[i]]][classOf[text[(i + 1) % text.length]]]++;
    }
    for (int first = 0; first <= waiting; first++) {
      for (int second = 0; second <= waiting; second++) {
        losses.add(first, second, pairs[first][second]);
      }
    }
  }

  /**
   * Returns the class of each of {@code words} ids. An id below {@code pinned} is alone in the
   * class of that number. There are fewer than {@code classes} if there are fewer words.
   */
  static int[] cluster(int[] text, int words, int pinned, int classes) {
    return classes >= words
        ? IntStream.range(0, words).toArray()
        : new MergeClustering(text, words, pinned, classes).run();
  }

  private int[] run() {
    int[] order = IntStream.range(waiting, classOf.length).toArray();
    IntArrays.stableSort(order, (a, b) -> positions[b].size() - positions[a].size());
    int empty = waiting + 1;
    for (int rank = 0; rank < order.length; rank++) {
      enter(order[rank], empty);
      empty = waiting + rank + 2 < members.length ? empty + 1 : mergeCheapest();
    }
    int gap = empty;
    return Arrays.stream(classOf).map(c -> c - (c > waiting ? 1 : 0) - (c > gap ? 1 : 0)).toArray();
  }

  private void enter(int word, int own) {
    classOf[word] = own;
    members[own].add(word);
    int[] after = new int[members.length];
    int[] before = new int[members.length];
    for (int k = 0; k < positions[word].size(); k++) {
      int i = positions[word].getInt(k);
      after[classOf[text[i + 1 == text.length ? 0 : i + 1]]]++;
      before[classOf[text[i == 0 ? text.length - 1 : i - 1]]]++;
    }
    for (int other = 0; other < members.length; other++) {
      losses.add(waiting, other == own ? waiting : other, -after[other]);
      losses.add(own, other, after[other]);
      if (other != own) {
        losses.add(other, waiting, -before[other]);
        losses.add(other, own, before[other]);
      }
    }
    losses.settle(own);
  }

  /** Returns the class that is left empty. */
  private int mergeCheapest() {
    int[] pair = losses.cheapest();
    int into = pair[0];
    int from = pair[1];
    losses.merge(from, into);
    members[from].forEach((int word) -> classOf[word] = into);
    members[into].addAll(members[from]);
    members[from].clear();
    return from;
  }
}
