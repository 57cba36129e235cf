package io.livelm.rescoring;

import io.livelm.adapt.HypothesisScore;
import io.livelm.adapt.Reranking;
import io.livelm.rescoring.NBestList.Guess;
import java.util.List;

/** An N-best list with what the model made of each guess. */
record ScoredList(NBestList list, List<HypothesisScore> hypotheses) {
  /** The same with the static model's scores in place of the adaptive ones. */
  ScoredList fixed() {
    return new ScoredList(
        list,
        hypotheses.stream()
            .map(
                hypothesis ->
                    new HypothesisScore(
                        hypothesis.staticLogProb(), hypothesis.staticLogProb(), hypothesis.words()))
            .toList());
  }

  /** The best guess; of equals, the first. */
  Guess winner(Reranking weights) {
    int best = 0;
    double bestTotal = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < hypotheses.size(); i++) {
      double total =
          weights.total(
              list.guesses().get(i).score(),
              hypotheses.get(i).logProb(),
              hypotheses.get(i).words());
      if (total > bestTotal) {
        best = i;
        bestTotal = total;
      }
    }
    return list.guesses().get(best);
  }

  static int errors(List<ScoredList> lists, Reranking weights) {
    return lists.stream().mapToInt(each -> each.winner(weights).errors()).sum();
  }
}
