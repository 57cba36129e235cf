package io.livelm.ngram;

import static io.livelm.text.Vocabulary.START_ID;

import io.livelm.text.Corpus;
import io.livelm.text.Vocabulary;
import java.util.Arrays;

/** How often each n-gram occurs in a corpus. No n-gram reaches across a sentence boundary. */
public final class NgramCounts {
  public static final int MAX_ORDER = NgramModel.MAX_ORDER;

  final Vocabulary vocabulary;
  final Level[] levels;
  final int[][] counts;

  /*
   * An order is counted from the one below by a counting sort. Positions are kept sorted by their
   * word; distributing them by the (n-1)-gram that ends just before them leaves equal n-grams side
   * by side. That is linear in the corpus, and needs no hash table.
   */

  /** Counts a corpus that is numbered by {@code vocabulary}; other words count as unknown. */
  public NgramCounts(Corpus corpus, Vocabulary vocabulary, int order) {
    this.vocabulary = vocabulary;
    levels = new Level[order];
    counts = new int[order][];
    int[] text = corpus.withSentenceStarts(vocabulary.size());
    levels[0] = Level.unigrams(vocabulary.size());
    counts[0] = new int[vocabulary.size()];
    for (int word : text) {
      counts[0][word]++;
    }
    counts[0][START_ID] = 0;
    int[] next = offsets(counts[0]);
    int[] byWord = new int[corpus.size()];
    for (int i = 0; i < text.length; i++) {
      if (text[i] != START_ID) {
        byWord[next[text[i]]++] = i;
      }
    }
    int[] endingAt = text;
    for (int n = 1; n < order; n++) {
      endingAt = countLevel(n, text, byWord, endingAt);
    }
  }

  public int order() {
    return levels.length;
  }

  /** The number of contexts that the n-grams of a level can have. */
  int contexts(int level) {
    return level == 0 ? 1 : levels[level - 1].size();
  }

  /** Returns, for each position, the index of the new level's n-gram that ends there, or -1. */
  private int[] countLevel(int n, int[] text, int[] byWord, int[] shorter) {
    int[] sizes = new int[contexts(n)];
    int total = 0;
    for (int i = 1; i < text.length; i++) {
      if (text[i] != START_ID && shorter[i - 1] >= 0) {
        sizes[shorter[i - 1]]++;
        total++;
      }
    }
    int[] next = offsets(sizes);
    int[] sorted = new int[total];
    for (int i : byWord) {
      if (shorter[i - 1] >= 0) {
        sorted[next[shorter[i - 1]]++] = i;
      }
    }
    int[] context = new int[total];
    int[] word = new int[total];
    int[] suffix = new int[total];
    int[] count = new int[total];
    int[] endingAt = new int[text.length];
    Arrays.fill(endingAt, -1);
    int last = -1;
    for (int i : sorted) {
      if (last < 0 || context[last] != shorter[i - 1] || word[last] != text[i]) {
        last++;
        context[last] = shorter[i - 1];
        word[last] = text[i];
        suffix[last] = shorter[i];
      }
      count[last]++;
      endingAt[i] = last;
    }
    int size = last + 1;
    levels[n] =
        new Level(
            Arrays.copyOf(context, size), Arrays.copyOf(word, size), Arrays.copyOf(suffix, size));
    counts[n] = Arrays.copyOf(count, size);
    return endingAt;
  }

  private static int[] offsets(int[] sizes) {
    int[] offsets = new int[sizes.length];
    for (int i = 1; i < sizes.length; i++) {
      offsets[i] = offsets[i - 1] + sizes[i - 1];
    }
    return offsets;
  }
}
