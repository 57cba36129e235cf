package io.livelm.adapt;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What {@value #SIZE} tokens of a document add to its unigram cache, its bigram cache and its
 * trigger history. It holds words and not ids, so it means the same to every model.
 *
 * @param index the chunk's place in its document, from 0
 * @param history the tokens in order, or none once {@link Retention} has let them go
 */
public record Chunk(
    long index, List<Unigram> unigrams, List<Bigram> bigrams, List<String> history) {
  public static final int SIZE = 256;

  public record Unigram(String word, float count) {}

  public record Bigram(String previous, String word, float count) {}

  /** Counts {@code tokens}, the first of which came after {@code previous}. */
  static Chunk of(long index, String previous, List<String> tokens) {
    Map<String, Float> words = new LinkedHashMap<>(2 * SIZE);
    Map<Bigram, Float> pairs = new LinkedHashMap<>(2 * SIZE);
    for (String token : tokens) {
      words.merge(token, 1f, Float::sum);
      pairs.merge(new Bigram(previous, token, 0), 1f, Float::sum);
      previous = token;
    }
    List<Unigram> unigrams = new ArrayList<>(words.size());
    words.forEach((word, count) -> unigrams.add(new Unigram(word, count)));
    List<Bigram> bigrams = new ArrayList<>(pairs.size());
    pairs.forEach((pair, count) -> bigrams.add(new Bigram(pair.previous, pair.word, count)));
    return new Chunk(index, unigrams, bigrams, List.copyOf(tokens));
  }

  Chunk withoutHistory() {
    return new Chunk(index, unigrams, bigrams, List.of());
  }
}
