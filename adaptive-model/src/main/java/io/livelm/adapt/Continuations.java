package io.livelm.adapt;

import io.livelm.component.History;
import io.livelm.text.Vocabulary;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.floats.FloatArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A tree of the ways in which a document might go on, for a search that tries many. A path is known
 * by its number, and a token by its place in a list that is given at the start. Each path is scored
 * once, and paths that extend the same one share a prediction if they are asked for in a row.
 *
 * <p>The scores are those of {@link Document#add}, except that a path never makes the document
 * forget its oldest span. The document must be left alone until {@link #close}, which puts it back
 * as it was.
 */
public final class Continuations implements AutoCloseable {
  /** The path with no tokens. */
  public static final int ROOT = 0;

  private final EnsemblePredictor predictor;
  private final @Nullable Document document;
  private final int idsBefore;
  private final int[] ids;

  private final Long2IntOpenHashMap children = new Long2IntOpenHashMap(1024, 0.5f);
  private final IntArrayList parents = IntArrayList.of(-1);
  private final IntArrayList lastTokens = IntArrayList.of(-1);
  private final DoubleArrayList logProbs = DoubleArrayList.of(0);

  /** The blend's memory after each path, end to end. */
  private final FloatArrayList shares;

  private final IntArrayList toLearn = new IntArrayList();

  /** The path that the predictor has learned. */
  private int learned = ROOT;

  private boolean predicted;
  private @Nullable Prediction prediction;

  private Continuations(
      EnsemblePredictor predictor, @Nullable Document document, List<String> tokens) {
    this.predictor = predictor;
    this.document = document;
    idsBefore = predictor.history.ids();
    ids = tokens.stream().mapToInt(predictor.history::id).toArray();
    shares = new FloatArrayList(predictor.shares);
    children.defaultReturnValue(-1);
  }

  /** What could follow a document, each path adapting to its own tokens too. */
  public static Continuations of(Document document, List<String> tokens) {
    return new Continuations(document.predictor(), document, tokens);
  }

  /** What could begin a document, by the static model alone. */
  public static Continuations ofStatic(LanguageModel model, List<String> tokens) {
    return new Continuations(new EnsemblePredictor(model.ensemble().staticOnly()), null, tokens);
  }

  /** The log10 of a word's share of the tokens that a document remembers in order. */
  public static double logFrequency(Document document, String word) {
    History history = document.history();
    int before = history.ids();
    int last = history.lastUse(history.id(word));
    history.releaseIds(before);
    return last < 0
        ? Double.NEGATIVE_INFINITY
        : Math.log10((double) history.uses(last) / history.size());
  }

  /** About the log10 probability of a word when nothing is known before it. */
  public static double unigramLogProb(LanguageModel model, String word) {
    Ensemble ensemble = model.ensemble();
    int id = ensemble.vocabulary().id(word);
    return id >= 0
        ? ensemble.first.unigramLogProb(id)
        : ensemble.first.unigramLogProb(Vocabulary.UNKNOWN_ID) + ensemble.spelling.logProb(word);
  }

  /** The path that is {@code path} and then {@code token}, or -1 if it has not been scored. */
  public int find(int path, int token) {
    return children.get(key(path, token));
  }

  /** The path that is {@code path} and then {@code token}, which is scored now if it is new. */
  public int extend(int path, int token) {
    int child = children.putIfAbsent(key(path, token), parents.size());
    if (child >= 0) {
      return child;
    }
    moveTo(path);
    logProbs.add(score(ids[token]));
    parents.add(path);
    lastTokens.add(token);
    return parents.size() - 1;
  }

  /** The log10 probability of a path's last token. */
  public double logProb(int path) {
    return logProbs.getDouble(path);
  }

  /**
   * A hash of a path's last {@code length} tokens. A sentence end counts as three, since what came
   * before it matters little.
   */
  public long ending(int path, int length) {
    long hash = 0;
    for (int at = path, left = length; at != ROOT && left > 0; at = parents.getInt(at)) {
      int token = lastTokens.getInt(at);
      hash = Long.rotateLeft((hash + token + 1) * 0x9E3779B97F4A7C15L, 29);
      left -= ids[token] == Vocabulary.END_ID ? 3 : 1;
    }
    return hash;
  }

  private static long key(int path, int token) {
    return (long) path << 32 | token;
  }

  private double score(int id) {
    if (document == null) {
      if (!predicted) {
        predictor.predict(false);
        predicted = true;
      }
      predictor.consider(id);
      return predictor.staticLogProb;
    }
    recallShares(learned);
    if (!predicted || prediction == null) {
      prediction = document.predict();
      predicted = true;
    }
    double logProb = prediction.logProb(id);
    predictor.remember();
    shares.addElements(shares.size(), predictor.shares);
    return logProb;
  }

  private void recallShares(int path) {
    int size = predictor.shares.length;
    shares.getElements(path * size, predictor.shares, 0, size);
  }

  /** Unlearns back to where two paths part, and learns the rest. A parent has a lower number. */
  private void moveTo(int path) {
    predicted &= path == learned;
    for (int common = path; common != learned; ) {
      if (learned > common) {
        predictor.unlearn();
        learned = parents.getInt(learned);
      } else {
        toLearn.add(ids[lastTokens.getInt(common)]);
        common = parents.getInt(common);
      }
    }
    while (!toLearn.isEmpty()) {
      predictor.learn(toLearn.popInt());
    }
    learned = path;
  }

  @Override
  public void close() {
    moveTo(ROOT);
    recallShares(ROOT);
    predictor.history.releaseIds(idsBefore);
  }
}
