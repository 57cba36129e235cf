package io.livelm.structured;

import io.livelm.text.Corpus;
import io.livelm.text.Vocabulary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Cuts text into what the parser takes at once: sentences, or pieces of very long ones. */
final class Sentences {
  private static final int BATCH = 64;
  private static final int BATCHES_AT_ONCE = 64;

  private Sentences() {}

  static List<int[]> of(Corpus corpus, Vocabulary vocabulary) {
    return of(
        IntStream.range(0, corpus.size())
            .map(corpus::token)
            .map(word -> word < vocabulary.size() ? word : Vocabulary.UNKNOWN_ID)
            .toArray());
  }

  /** Cuts tokens whose last is a sentence end. */
  static List<int[]> of(int[] tokens) {
    List<int[]> sentences = new ArrayList<>();
    for (int start = 0, i = 0; i < tokens.length; i++) {
      if (tokens[i] == Vocabulary.END_ID
          || (i + 1 - start >= Parser.LONGEST - 1 && tokens[i + 1] != Vocabulary.END_ID)) {
        sentences.add(Arrays.copyOfRange(tokens, start, i + 1));
        start = i + 1;
      }
    }
    return sentences;
  }

  /** Works on batches with every core, and hands over the results in order, on this thread. */
  static <T> void inBatches(
      List<int[]> sentences, Function<List<int[]>, T> work, Consumer<T> results) {
    int size = sentences.size();
    for (int first = 0; first < size; first += BATCH * BATCHES_AT_ONCE) {
      int end = Math.min(size, first + BATCH * BATCHES_AT_ONCE);
      IntStream.iterate(first, from -> from < end, from -> from + BATCH)
          .mapToObj(from -> sentences.subList(from, Math.min(end, from + BATCH)))
          .toList()
          .parallelStream()
          .map(work)
          .toList()
          .forEach(results);
    }
  }
}
