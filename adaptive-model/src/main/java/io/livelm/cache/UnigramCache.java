package io.livelm.cache;

import static io.livelm.component.Scales.log2;

import io.livelm.component.History;
import io.livelm.modelfile.ModelInput;
import io.livelm.modelfile.ModelOutput;
import io.livelm.text.Vocabulary;
import java.util.BitSet;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Rosenfeld's selective unigram cache (1994, section 3): a word's share of the rare words said so
 * far. A word is rare if its static frequency is under {@link #THRESHOLD}, or if it is unknown.
 */
public final class UnigramCache implements Cache {
  public static final String NAME = "unigram-cache";
  static final double THRESHOLD = 0.001;

  private final BitSet common = new BitSet();

  private UnigramCache(IntStream commonWords) {
    commonWords.forEach(common::set);
    common.set(Vocabulary.END_ID);
  }

  public static UnigramCache of(Vocabulary vocabulary, IntToDoubleFunction frequency) {
    return new UnigramCache(
        IntStream.range(0, vocabulary.size())
            .filter(id -> frequency.applyAsDouble(id) >= THRESHOLD));
  }

  public static UnigramCache read(ModelInput in, Vocabulary vocabulary) {
    int[] words = in.readInts();
    in.check(
        IntStream.of(words).allMatch(id -> id >= 0 && id < vocabulary.size()), "a bad word id");
    return new UnigramCache(IntStream.of(words));
  }

  @Override
  public void write(ModelOutput out) {
    out.writeInts(common.stream().toArray());
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public Map<String, Object> describe() {
    return Map.of("common words left out", common.cardinality());
  }

  @Override
  public int evidenceSize() {
    return 2;
  }

  @Override
  public Counts follow(History history) {
    return new Counts(history);
  }

  /** One document's rare words. */
  public final class Counts implements Counting {
    private final History history;
    private final KeyCounts counts = new KeyCounts();
    private double total;

    private Counts(History history) {
      this.history = history;
    }

    /** How many rare words have been said, repeats included. */
    public double size() {
      return total;
    }

    @Override
    public void addUnigram(int word, double count) {
      if (!common.get(word)) {
        counts.add(word, count);
        total += count;
      }
    }

    @Override
    public boolean predict() {
      return counts.size() > 0;
    }

    @Override
    public double probability(int word) {
      return counts.get(word) / total;
    }

    @Override
    public void evidence(float[] out, int offset) {
      out[offset] = log2((float) total + 1) / 6 - 1;
      out[offset + 1] = (float) (counts.size() / (total + 1));
    }

    @Override
    public void learn() {
      addUnigram(history.ago(1), 1);
    }

    @Override
    public void unlearn() {
      addUnigram(history.ago(1), -1);
    }
  }
}
