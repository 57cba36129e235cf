package io.livelm.ngram;

import io.livelm.text.Vocabulary;
import it.unimi.dsi.fastutil.floats.FloatArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;

/**
 * Collects n-grams, in any order, into a {@link BackoffModel}. A context or suffix that is never
 * added is filled in with the probability that backing off gives it, which changes no score.
 */
public final class BackoffBuilder {
  private final Vocabulary vocabulary;
  private final Rows[] rows;

  public BackoffBuilder(Vocabulary vocabulary, int order) {
    this.vocabulary = vocabulary;
    rows = new Rows[order];
    Arrays.setAll(rows, n -> new Rows());
    for (int word = 0; word < vocabulary.size(); word++) {
      rows[0].append(0, word, 0);
    }
  }

  /** Adds the n-gram {@code words}, or returns false if it was added before. */
  public boolean add(int[] words, float logProb, float backoff) {
    Rows level = rows[words.length - 1];
    int index = indexOf(words, 0, words.length);
    if (!Float.isNaN(level.logProb.getFloat(index))) {
      return false;
    }
    level.logProb.set(index, logProb);
    level.backoff.set(index, backoff);
    return true;
  }

  private int indexOf(int[] words, int from, int to) {
    if (to - from == 1) {
      return words[from];
    }
    Rows level = rows[to - from - 1];
    int context = indexOf(words, from, to - 1);
    long key = (long) context << 32 | words[to - 1];
    int index = level.indexes.getOrDefault(key, -1);
    if (index < 0) {
      index = level.append(context, words[to - 1], indexOf(words, from + 1, to));
      level.indexes.put(key, index);
    }
    return index;
  }

  public BackoffModel build() {
    return build(false);
  }

  /**
   * Builds from n-grams that were added with only their own share of an interpolated probability.
   * Each also gets its context's back-off weight times the probability of its suffix.
   */
  public BackoffModel buildInterpolated() {
    return build(true);
  }

  private BackoffModel build(boolean interpolate) {
    BackoffModel model =
        new BackoffModel(vocabulary, Arrays.stream(rows).map(Rows::level).toArray(Level[]::new));
    for (int n = 0; n < rows.length; n++) {
      Level level = model.levels[n];
      for (int i = 0; i < level.size(); i++) {
        float logProb = rows[n].logProb.getFloat(i);
        float backedOff =
            n == 0
                ? BackoffModel.LOG_ZERO
                : model.backoff[n - 1][level.context[i]] + model.logProb[n - 1][level.suffix[i]];
        if (Float.isNaN(logProb)) {
          logProb = backedOff;
        } else if (interpolate && n > 0) {
          double sum = BackoffModel.exp10(logProb) + BackoffModel.exp10(backedOff);
          logProb = BackoffModel.log10(Math.min(1, sum));
        }
        model.logProb[n][i] = logProb;
        model.backoff[n][i] = n + 1 < rows.length ? rows[n].backoff.getFloat(i) : 0;
      }
    }
    return model;
  }

  private static final class Rows {
    final Long2IntOpenHashMap indexes = new Long2IntOpenHashMap();
    final IntArrayList context = new IntArrayList();
    final IntArrayList word = new IntArrayList();
    final IntArrayList suffix = new IntArrayList();
    final FloatArrayList logProb = new FloatArrayList();
    final FloatArrayList backoff = new FloatArrayList();

    int append(int contextIndex, int wordId, int suffixIndex) {
      context.add(contextIndex);
      word.add(wordId);
      suffix.add(suffixIndex);
      logProb.add(Float.NaN);
      backoff.add(0);
      return word.size() - 1;
    }

    Level level() {
      return new Level(context.toIntArray(), word.toIntArray(), suffix.toIntArray());
    }
  }
}
