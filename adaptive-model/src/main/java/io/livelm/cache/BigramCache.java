package io.livelm.cache;

import static io.livelm.component.Scales.log2;

import io.livelm.component.History;
import io.livelm.modelfile.ModelOutput;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.Map;

/**
 * Rosenfeld's conditional bigram cache (1994, section 4): a word's share of what has followed the
 * last word in this document. It abstains unless something has. A sentence's first word follows the
 * sentence end.
 */
public final class BigramCache implements Cache {
  public static final String NAME = "bigram-cache";

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public Counting follow(History history) {
    return new Counts(history);
  }

  @Override
  public int evidenceSize() {
    return 3;
  }

  @Override
  public Map<String, Object> describe() {
    return Map.of();
  }

  @Override
  public void write(ModelOutput out) {}

  private static final class Counts implements Counting {
    private final History history;
    private final KeyCounts pairs = new KeyCounts();
    private final KeyCounts totals = new KeyCounts();
    private final Int2IntOpenHashMap distinct = new Int2IntOpenHashMap();
    private double total;

    Counts(History history) {
      this.history = history;
    }

    @Override
    public void addBigram(int previous, int word, double count) {
      int change = pairs.add(pair(previous, word), count);
      totals.add(previous, count);
      if (change != 0 && distinct.addTo(previous, change) + change == 0) {
        distinct.remove(previous);
      }
    }

    @Override
    public boolean predict() {
      total = totals.get(history.ago(1));
      return total > 0;
    }

    @Override
    public double probability(int word) {
      return pairs.get(pair(history.ago(1), word)) / total;
    }

    @Override
    public void evidence(float[] out, int offset) {
      int followers = distinct.get(history.ago(1));
      out[offset] = log2((float) total + 1) / 3;
      out[offset + 1] = log2(followers) / 3;
      out[offset + 2] = (float) Math.min(1, followers / total);
    }

    @Override
    public void learn() {
      addBigram(history.ago(2), history.ago(1), 1);
    }

    @Override
    public void unlearn() {
      addBigram(history.ago(2), history.ago(1), -1);
    }

    private static long pair(int previous, int word) {
      return (long) previous << 32 | word;
    }
  }
}
