package io.livelm.component;

import io.livelm.text.Vocabulary;

/**
 * A component that can stand first in a blend, where it is the baseline of every score. It never
 * abstains, and gives some probability to {@code <unk>} and to every word but the sentence start.
 */
public interface StaticModel extends Component {
  Vocabulary vocabulary();

  /** About the log10 probability of a word of the vocabulary when nothing is known before it. */
  float unigramLogProb(int word);

  /** Returns log10 P(the last of {@code words} | those before it), wherever they may stand. */
  default float score(int... words) {
    if (words.length == 1) {
      return unigramLogProb(words[0]);
    }
    History history = new History(vocabulary());
    Predictor predictor = follow(history);
    for (int i = 0; i + 1 < words.length; i++) {
      history.push(words[i]);
      predictor.learn();
    }
    predictor.predict();
    return (float) predictor.logProb(words[words.length - 1]);
  }
}
