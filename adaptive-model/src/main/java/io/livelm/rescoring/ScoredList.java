package io.livelm.rescoring;

import io.livelm.adapt.Reranking;
import io.livelm.adapt.Trial;
import io.livelm.rescoring.NBestList.Guess;
import java.util.List;

/** An N-best list with what the model made of each guess. */
record ScoredList(NBestList list, List<Trial> trials) {
  /** The same with the static model's scores in place of the adaptive ones. */
  ScoredList fixed() {
    return new ScoredList(
        list,
        trials.stream()
            .map(trial -> new Trial(trial.staticLogProb(), trial.staticLogProb(), trial.words()))
            .toList());
  }

  /** The best guess; of equals, the first. */
  Guess winner(Reranking weights) {
    int best = 0;
    double bestTotal = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < trials.size(); i++) {
      double total =
          weights.total(
              list.guesses().get(i).score(), trials.get(i).logProb(), trials.get(i).words());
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
