package io.livelm.adapt;

import io.livelm.cache.Cache;
import io.livelm.component.Component;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What one cache offers for a document's next token.
 *
 * @param size how many tokens it gives any probability; 0 if it abstains
 * @param likeliest the first few of those
 */
public record CacheContents(String name, int size, List<Entry> likeliest) {
  public record Entry(String word, double probability) {}

  /** Every cache of the model, each with at most {@code limit} entries. Changes nothing. */
  public static List<CacheContents> of(Document document, int limit) {
    List<Component> components = document.model().ensemble().components;
    Map<String, List<Entry>> offers = new LinkedHashMap<>();
    components.stream()
        .filter(Cache.class::isInstance)
        .forEach(cache -> offers.put(cache.name(), new ArrayList<>()));
    Prediction prediction = document.predict();
    for (String word : remembered(document)) {
      int id = document.history().id(word);
      prediction.logProb(id);
      for (ComponentScore part : prediction.explain(id, components)) {
        List<Entry> entries = offers.get(part.name());
        if (entries != null && part.probability() > 0) {
          entries.add(new Entry(word, part.probability()));
        }
      }
    }
    Comparator<Entry> likeliestFirst =
        Comparator.comparingDouble(Entry::probability).reversed().thenComparing(Entry::word);
    return offers.entrySet().stream()
        .map(
            cache ->
                new CacheContents(
                    cache.getKey(),
                    cache.getValue().size(),
                    cache.getValue().stream().sorted(likeliestFirst).limit(limit).toList()))
        .toList();
  }

  private static Set<String> remembered(Document document) {
    List<Chunk> chunks = new ArrayList<>(document.ownWords());
    if (Retention.firstCounted(document.position()) == 0) {
      chunks.add(document.profile());
    }
    Set<String> words = new LinkedHashSet<>();
    for (Chunk chunk : chunks) {
      chunk.unigrams().forEach(unigram -> words.add(unigram.word()));
      chunk.bigrams().forEach(bigram -> words.add(bigram.word()));
      words.addAll(chunk.history());
    }
    return words;
  }
}
