package io.livelm.adapt;

import io.livelm.text.Vocabulary;
import java.util.List;

/**
 * What some tokens would score if they came next, each adapting to those before it. The sums
 * include unknown words, and {@code words} leaves out sentence ends.
 */
public record HypothesisScore(double logProb, double staticLogProb, int words) {
  /** Scores tokens, and leaves the document as it was. */
  public static HypothesisScore of(Document document, List<String> tokens) {
    Checkpoint before = document.checkpoint();
    double logProb = 0;
    double staticLogProb = 0;
    int words = 0;
    for (String token : tokens) {
      WordScore score = document.add(token);
      logProb += score.logProb();
      staticLogProb += score.staticLogProb();
      words += token.equals(Vocabulary.END) ? 0 : 1;
    }
    document.resume(before);
    return new HypothesisScore(logProb, staticLogProb, words);
  }
}
