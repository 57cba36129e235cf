package io.livelm.classes;

import static io.livelm.text.Vocabulary.END_ID;
import static io.livelm.text.Vocabulary.UNKNOWN_ID;

import io.livelm.component.History;
import io.livelm.component.Predictor;
import io.livelm.ngram.NgramModel;
import io.livelm.ngram.NgramState;

/** A class n-gram following a document. Each prediction reads the last few words afresh. */
final class ClassPredictor implements Predictor {
  static final int EVIDENCE = 4;

  private static final double LN_10 = Math.log(10);

  private final WordClasses classes;
  private final float[] logShares;
  private final NgramModel ngram;
  private final History history;
  private NgramState state;
  private NgramState spare;

  ClassPredictor(WordClasses classes, float[] logShares, NgramModel ngram, History history) {
    this.classes = classes;
    this.logShares = logShares;
    this.ngram = ngram;
    this.history = history;
    state = ngram.newState();
    spare = ngram.newState();
  }

  @Override
  public boolean predict() {
    int words = 0;
    while (words < ngram.order() - 1 && history.ago(words + 1) != END_ID) {
      words++;
    }
    // If the sentence began earlier than this, its start falls out of the state on the way.
    ngram.startSentence(state);
    for (; words > 0; words--) {
      ngram.score(state, classes.of(history.ago(words)), spare);
      NgramState before = state;
      state = spare;
      spare = before;
    }
    return true;
  }

  @Override
  public double logProb(int word) {
    return (double) logShares[word] + ngram.score(state, classes.of(word), spare);
  }

  @Override
  public double probability(int word) {
    return history.isUnknown(word) ? 0 : Math.exp(LN_10 * logProb(word));
  }

  /** For each of the last two words, how much its class hides of it, and whether it is rare. */
  @Override
  public void evidence(float[] out, int offset) {
    for (int i = 0; i < EVIDENCE / 2; i++) {
      int word = history.ago(i + 1);
      out[offset + 2 * i] = logShares[history.isUnknown(word) ? UNKNOWN_ID : word] / 2 + 0.5f;
      out[offset + 2 * i + 1] = classes.of(word) == UNKNOWN_ID ? 1 : 0;
    }
  }

  @Override
  public void learn() {}

  @Override
  public void unlearn() {}
}
