package io.livelm.ngram;

import static io.livelm.text.Vocabulary.END_ID;
import static io.livelm.text.Vocabulary.UNKNOWN_ID;

import io.livelm.component.History;
import io.livelm.component.Predictor;

/** An {@link NgramModel} following a document. It carries the last match forward. */
public final class NgramPredictor implements Predictor {
  private static final int DESCRIBED_ORDERS = 4;
  static final int EVIDENCE = 2 * DESCRIBED_ORDERS + 2;

  private final NgramModel model;
  private final History history;
  private NgramState state;
  private NgramState next;
  private boolean stateIsCurrent;

  /** The word last scored from a current state, which {@link #next} is the state after, or -1. */
  private int scored = -1;

  private float scoredLogProb;

  NgramPredictor(NgramModel model, History history) {
    this.model = model;
    this.history = history;
    state = model.newState();
    next = model.newState();
  }

  @Override
  public boolean predict() {
    if (!stateIsCurrent) {
      model.startSentence(state);
      // If the sentence began earlier than this, its start falls out of the state on the way.
      for (int distance = model.order() - 1; distance > 0; distance--) {
        if (distance <= history.size()) {
          model.score(state, known(history.ago(distance)), next);
          advance(history.ago(distance));
        }
      }
      stateIsCurrent = true;
    }
    return true;
  }

  /** The log10 probability of a word, or of {@code <unk>} if the word is unknown. */
  @Override
  public double logProb(int word) {
    if (scored != known(word)) {
      scored = known(word);
      scoredLogProb = bounded(model.score(state, scored, next), NgramModel.MAX_LOG);
    }
    return scoredLogProb;
  }

  @Override
  public double probability(int word) {
    return history.isUnknown(word) ? 0 : BackoffModel.exp10(logProb(word));
  }

  @Override
  public void evidence(float[] out, int offset) {
    for (int i = 0; i < DESCRIBED_ORDERS; i++) {
      out[offset + 2 * i] = i < state.length ? 1 : 0;
      out[offset + 2 * i + 1] = i < state.length ? bounded(state.backoff[i], 3) : 0;
    }
    for (int distance = 1; distance <= 2; distance++) {
      float logProb = Math.max(-7, model.unigramLogProb(known(history.ago(distance))));
      out[offset + EVIDENCE - distance] = (logProb + 3) / 2;
    }
  }

  @Override
  public void learn() {
    stateIsCurrent = scored == known(history.ago(1));
    if (stateIsCurrent) {
      advance(scored);
    }
    scored = -1;
  }

  @Override
  public void unlearn() {
    stateIsCurrent = false;
    scored = -1;
  }

  private void advance(int word) {
    NgramState spare = state;
    state = next;
    next = spare;
    if (word == END_ID) {
      model.startSentence(state);
    }
  }

  /** A table that stays in its file is not checked, so this takes even what is not a number. */
  private static float bounded(float value, float bound) {
    return Math.abs(value) <= bound ? value : Math.copySign(bound, value);
  }

  private int known(int word) {
    return history.isUnknown(word) ? UNKNOWN_ID : word;
  }
}
