package io.livelm.cache;

import static io.livelm.component.Scales.log2;

import io.livelm.component.History;
import io.livelm.component.Predictor;
import io.livelm.component.Recurrences;
import io.livelm.component.Recurrences.Context;
import io.livelm.modelfile.ModelOutput;
import java.util.Map;

/**
 * A conditional cache of trigrams or longer n-grams (Rosenfeld 1994, section 4): a word's share of
 * what followed the last few words, the latest {@value Recurrences#REMEMBERED} times that they were
 * said. It abstains if they never were.
 */
public final class PhraseCache implements Cache {
  public static final PhraseCache TRIGRAMS = new PhraseCache("trigram-cache", 3, Context.LAST_TWO);
  public static final PhraseCache FOURGRAMS =
      new PhraseCache("4-gram-cache", 4, Context.LAST_THREE);

  private static final int LONGEST_MATCH = 12;

  private final String name;
  private final int order;
  private final Context context;

  private PhraseCache(String name, int order, Context context) {
    this.context = context;
    this.name = name;
    this.order = order;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Predictor follow(History history) {
    return new Followers(history);
  }

  @Override
  public int evidenceSize() {
    return 4;
  }

  @Override
  public Map<String, Object> describe() {
    return Map.of();
  }

  @Override
  public void write(ModelOutput out) {}

  private final class Followers implements Predictor {
    private final History history;
    private final Recurrences recurrences;

    private int total;

    Followers(History history) {
      this.history = history;
      recurrences = history.recurrences();
    }

    @Override
    public boolean predict() {
      total = recurrences.count(context);
      return total > 0;
    }

    @Override
    public double probability(int word) {
      int[] positions = recurrences.positions(context);
      int count = 0;
      for (int i = 0; i < total; i++) {
        count += history.at(positions[i]) == word ? 1 : 0;
      }
      return (double) count / total;
    }

    @Override
    public void evidence(float[] out, int offset) {
      int latest = recurrences.positions(context)[0];
      int match = order - 1;
      while (match < LONGEST_MATCH && history.at(latest - match - 1) == history.ago(match + 1)) {
        match++;
      }
      out[offset] = log2(total) / 2;
      out[offset + 1] = (float) probability(history.at(latest));
      out[offset + 2] = log2(history.size() - latest) / 4 - 2;
      out[offset + 3] = log2(match - order + 2) / 2;
    }

    @Override
    public void learn() {}

    @Override
    public void unlearn() {}
  }
}
