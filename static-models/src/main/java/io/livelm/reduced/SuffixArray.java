package io.livelm.reduced;

import static io.livelm.text.Vocabulary.END_ID;

import io.livelm.text.Corpus;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * Every position of a corpus, sorted by the rest of its sentence: the paper's SOR file.
 *
 * <p>It is built by prefix doubling. Suffixes that agree in their first h tokens form a group, and
 * sorting a group by the rank of what follows those h tokens orders it by 2h. Each sentence end has
 * a rank of its own, so no comparison goes past one, and the rounds number about log2 of the
 * longest repeat.
 */
final class SuffixArray {
  /** The sentences, each between its start and end marks. */
  final int[] text;

  /** The position of the suffix of each rank. */
  final int[] positions;

  /** How many tokens the suffix of each rank shares with the one before, up to a sentence end. */
  final int[] shared;

  /** Ids from {@code vocabularySize} on count as unknown. */
  SuffixArray(Corpus corpus, int vocabularySize) {
    text = corpus.withSentenceStarts(vocabularySize);
    positions = new int[text.length];
    shared = new int[text.length];
    findShared(sort());
  }

  /** Fills {@link #positions}, and returns the rank of each position. */
  private int[] sort() {
    int[] ranks = new int[text.length];
    long[] keys = new long[text.length];
    Arrays.setAll(keys, i -> (long) text[i] << 32 | i);
    IntArrayList groups = new IntArrayList();
    split(keys, 0, text.length, ranks, groups);
    for (int h = 1; !groups.isEmpty(); h *= 2) {
      IntArrayList finer = new IntArrayList();
      for (int g = 0; g < groups.size(); g += 2) {
        int from = groups.getInt(g);
        int to = groups.getInt(g + 1);
        for (int rank = from; rank < to; rank++) {
          keys[rank] = (long) ranks[positions[rank] + h] << 32 | positions[rank];
        }
        split(keys, from, to, ranks, finer);
      }
      groups = finer;
    }
    return ranks;
  }

  /** Sorts a group by its keys, and adds the bounds of each run that still ties to {@code ties}. */
  private void split(long[] keys, int from, int to, int[] ranks, IntArrayList ties) {
    Arrays.sort(keys, from, to);
    for (int start = from, end = from; start < to; start = end) {
      boolean endsSentence = text[(int) keys[start]] == END_ID;
      do {
        positions[end] = (int) keys[end];
        ranks[positions[end++]] = start;
      } while (end < to && !endsSentence && keys[end] >> 32 == keys[start] >> 32);
      if (end - start > 1) {
        ties.add(start);
        ties.add(end);
      }
    }
  }

  /** Kasai's method: a suffix shares at most one token fewer than the suffix before it in text. */
  private void findShared(int[] ranks) {
    int words = 0;
    for (int i = 0; i < text.length; i++) {
      if (ranks[i] > 0) {
        int other = positions[ranks[i] - 1];
        while (text[i + words] == text[other + words] && text[i + words] != END_ID) {
          words++;
        }
        shared[ranks[i]] = text[i + words] == text[other + words] ? words + 1 : words;
      }
      words = Math.max(0, words - 1);
    }
  }
}
