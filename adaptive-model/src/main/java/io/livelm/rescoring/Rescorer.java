package io.livelm.rescoring;

import io.livelm.adapt.Document;
import io.livelm.adapt.HypothesisScore;
import io.livelm.adapt.LanguageModel;
import io.livelm.adapt.Reranking;
import io.livelm.rescoring.NBestList.Guess;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Reranks N-best lists in order, as the service would. After each, its document learns the winner,
 * or the reference if adaptation is supervised (Rosenfeld 1994, section 5.6).
 */
public final class Rescorer {
  /** The weights for the adaptive model, and those for the static one that it is compared with. */
  public record Tuning(Reranking adaptive, Reranking fixed) {}

  /**
   * Word error rates in percent. The first best is the guess with the recognizer's highest score.
   */
  public record Rates(double firstBestWer, double staticWer, double wer, double oracleWer) {}

  private final LanguageModel model;
  private final boolean supervised;

  public Rescorer(LanguageModel model, boolean supervised) {
    this.model = model;
    this.supervised = supervised;
  }

  public Tuning tune(List<NBestList> lists) {
    List<ScoredList> scored = score(lists, Reranking.DEFAULT);
    if (!supervised) {
      // The weights choose what is learned, and so change the scores that they were tuned on.
      scored = score(lists, WeightSearch.best(scored));
    }
    return new Tuning(
        WeightSearch.best(scored),
        WeightSearch.best(scored.stream().map(ScoredList::fixed).toList()));
  }

  public Rates measure(List<NBestList> lists, Tuning tuning) {
    List<ScoredList> scored = score(lists, tuning.adaptive());
    double words = lists.stream().mapToInt(list -> WordErrors.words(list.reference()).size()).sum();
    int oracle =
        lists.stream()
            .mapToInt(list -> list.guesses().stream().mapToInt(Guess::errors).min().orElseThrow())
            .sum();
    return new Rates(
        100 * ScoredList.errors(scored, new Reranking(0, 0)) / words,
        100
            * ScoredList.errors(scored.stream().map(ScoredList::fixed).toList(), tuning.fixed())
            / words,
        100 * ScoredList.errors(scored, tuning.adaptive()) / words,
        100 * oracle / words);
  }

  private List<ScoredList> score(List<NBestList> lists, Reranking weights) {
    Map<String, Integer> left = new HashMap<>();
    lists.forEach(list -> left.merge(list.document(), 1, Integer::sum));
    Map<String, Document> open = new HashMap<>();
    List<ScoredList> scored = new ArrayList<>();
    for (NBestList list : lists) {
      Document document = open.computeIfAbsent(list.document(), name -> model.newDocument());
      List<HypothesisScore> hypotheses =
          list.guesses().stream()
              .map(guess -> HypothesisScore.of(document, document.ended(guess.tokens())))
              .toList();
      ScoredList result = new ScoredList(list, hypotheses);
      scored.add(result);
      document
          .ended(supervised ? list.reference() : result.winner(weights).tokens())
          .forEach(document::add);
      if (left.merge(list.document(), -1, Integer::sum) == 0) {
        open.remove(list.document());
      }
    }
    return scored;
  }
}
