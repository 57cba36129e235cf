package io.livelm.repair;

import io.livelm.confidence.ErrorEstimator;
import io.livelm.confidence.RecognizedWord;
import io.livelm.text.Token;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Traces each token of a repaired text to the heard token or the repair that it came from. */
final class RepairedTokens {
  final @Nullable RecognizedWord[] recognized;

  /** For a token of a repair, the chance that the repair is wrong; for any other, 0. */
  final double[] doubts;

  /** {@code size} also counts a sentence end after the tokens. */
  RepairedTokens(
      TextWords heard,
      @Nullable RecognizedWord[] ofHeard,
      List<Candidate> made,
      List<Token> tokens,
      int size) {
    recognized = new RecognizedWord[size];
    doubts = new double[size];
    int next = 0;
    int shift = 0;
    int original = 0;
    for (int i = 0; i < tokens.size(); i++) {
      Token token = tokens.get(i);
      if (token.start() == token.end()) {
        continue;
      }
      for (; next < made.size(); next++) {
        Candidate passed = made.get(next);
        int start = heard.places.get(passed.from).start();
        if (token.start() < start + shift + passed.replacement.length()) {
          break;
        }
        shift += passed.replacement.length() - (heard.places.get(passed.to - 1).end() - start);
      }
      Candidate repair = next < made.size() ? made.get(next) : null;
      if (repair != null && token.end() > heard.places.get(repair.from).start() + shift) {
        RecognizedWord first = ofHeard[heard.places.get(repair.from).token()];
        RecognizedWord last = ofHeard[heard.places.get(repair.to - 1).token()];
        if (first != null && last != null) {
          recognized[i] = new RecognizedWord(repair.replacement, first.start(), last.end(), null);
        }
        doubts[i] = ErrorEstimator.rounded(1 - repair.probability);
        continue;
      }
      while (original + 1 < heard.tokens.size()
          && heard.tokens.get(original).end() <= token.start() - shift) {
        original++;
      }
      recognized[i] = ofHeard[original];
    }
  }
}
