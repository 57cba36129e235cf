package io.livelm.adapt;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.livelm.adapt.Chunk.Bigram;
import io.livelm.adapt.Chunk.Unigram;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What a user's documents have taught. A new document begins with it as if it were its own past:
 * the counts go into the two count caches, and the latest tokens into the history.
 *
 * @param tokens how many tokens those documents had
 * @param unigrams decayed counts, largest first; so are {@code bigrams}
 * @param hints the user's hints, oldest first, each as tokens between spaces
 */
public record Profile(
    long documents,
    long tokens,
    List<Unigram> unigrams,
    List<Bigram> bigrams,
    List<String> recent,
    List<String> hints) {
  public static final Profile NONE = new Profile(0, 0, List.of(), List.of(), List.of(), List.of());

  static final int MAX_UNIGRAMS = 3000;
  static final int MAX_BIGRAMS = 4000;
  static final int MAX_RECENT = 3000;

  /**
   * A longer word is not kept. With the limits above and on hints, a profile fits in one record.
   */
  static final int MAX_WORD_BYTES = 48;

  /** A count halves with each so many tokens that the user says afterwards. */
  static final double HALF_LIFE = 50_000;

  /** The counts weigh at most as much as this many tokens, so that a document's own words tell. */
  private static final float MAX_WEIGHT = 4096;

  /** This profile after a document, whose last sentence has ended. */
  public Profile after(Document document) {
    if (document.position() == 0) {
      return this;
    }
    float decay = (float) StrictMath.pow(0.5, document.position() / HALF_LIFE);
    Map<String, Float> words = new LinkedHashMap<>();
    Map<List<String>, Float> pairs = new LinkedHashMap<>();
    List<String> latest = new ArrayList<>();
    List<Chunk> chunks = new ArrayList<>(document.ownWords());
    chunks.add(0, scaled(decay));
    for (Chunk chunk : chunks) {
      chunk.unigrams().forEach(each -> words.merge(each.word(), each.count(), Float::sum));
      chunk
          .bigrams()
          .forEach(
              each -> pairs.merge(List.of(each.previous(), each.word()), each.count(), Float::sum));
      chunk.history().stream().filter(Profile::isShort).forEach(latest::add);
    }
    words.keySet().removeIf(word -> !isShort(word));
    pairs.keySet().removeIf(pair -> !pair.stream().allMatch(Profile::isShort));
    return new Profile(
        documents + 1,
        tokens + document.position(),
        largest(words, MAX_UNIGRAMS)
            .map(each -> new Unigram(each.getKey(), each.getValue()))
            .toList(),
        largest(pairs, MAX_BIGRAMS)
            .map(each -> new Bigram(each.getKey().get(0), each.getKey().get(1), each.getValue()))
            .toList(),
        List.copyOf(latest.subList(Math.max(0, latest.size() - MAX_RECENT), latest.size())),
        hints);
  }

  public Profile withHints(List<String> phrases) {
    return new Profile(documents, tokens, unigrams, bigrams, recent, List.copyOf(phrases));
  }

  /** The profile as the chunk before a document's first. */
  Chunk asChunk() {
    double total = unigrams.stream().mapToDouble(Unigram::count).sum();
    return scaled((float) Math.min(1, MAX_WEIGHT / total));
  }

  private Chunk scaled(float factor) {
    return new Chunk(
        -1,
        unigrams.stream()
            .map(each -> new Unigram(each.word(), times(each.count(), factor)))
            .toList(),
        bigrams.stream()
            .map(each -> new Bigram(each.previous(), each.word(), times(each.count(), factor)))
            .toList(),
        recent);
  }

  /** Rounded to a grid, on which sums of counts are exact and learning can be undone. */
  private static float times(float count, float factor) {
    return (float) Math.floor(count * factor * 0x1p16) * 0x1p-16f;
  }

  private static <K> Stream<Map.Entry<K, Float>> largest(Map<K, Float> counts, int limit) {
    return counts.entrySet().stream()
        .filter(each -> each.getValue() > 0)
        .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
        .limit(limit);
  }

  private static boolean isShort(String word) {
    return word.length() <= MAX_WORD_BYTES / 3 || word.getBytes(UTF_8).length <= MAX_WORD_BYTES;
  }
}
