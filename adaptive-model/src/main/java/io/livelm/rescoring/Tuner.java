package io.livelm.rescoring;

import io.livelm.adapt.Continuations;
import io.livelm.adapt.Reranking;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

/** Finds the weights with the fewest word errors on a list, for the kinds of utterance in it. */
public final class Tuner {
  /** The scale is first found to within a factor of three, on about this many words. */
  private static final int WORDS_FOR_SCALE = 500;

  /** The likeliest come first, and so win a tie. */
  private static final double[] SCALE_FACTORS = {1, 1 / 3., 3, 1 / 9., 9, 1 / 27., 27, 1 / 81.};

  private static final int MAX_SEARCHES = 4;

  private final Rescorer rescorer;
  private final UtteranceList list;
  private final Consumer<String> notes;

  private Tuner(Rescorer rescorer, UtteranceList list, Consumer<String> notes) {
    this.rescorer = rescorer;
    this.list = list;
    this.notes = notes;
  }

  /** The weights of a kind that {@code list} lacks stay as they are in {@code start}. */
  public static Tuning tune(
      Rescorer rescorer, UtteranceList list, Tuning start, Consumer<String> notes) {
    Tuner tuner = new Tuner(rescorer, list, notes);
    Tuning tuning = list.hasLattices() ? tuner.tuneLattices(start) : start;
    if (list.hasAlternatives()) {
      tuning = tuner.tuneLists(tuning.withLists(Reranking.DEFAULT, Reranking.DEFAULT));
      if (!rescorer.isSupervised()) {
        // The weights choose what is learned, and so change the scores that they were tuned on.
        tuning = tuner.tuneLists(tuning);
      }
    }
    return tuning;
  }

  private Tuning tuneLists(Tuning tuning) {
    WeightSearch adaptive = new WeightSearch();
    WeightSearch fixed = new WeightSearch();
    rescorer.rescore(
        list,
        tuning,
        (utterance, rescored, winner) -> {
          if (rescored instanceof ScoredList scored) {
            adaptive.add(scored, utterance.said());
            fixed.add(scored.fixed(), utterance.said());
          }
          return true;
        });
    return tuning.withLists(adaptive.best(), fixed.best());
  }

  private Tuning tuneLattices(Tuning start) {
    LatticeWeights scaled = roughlyScaled(rescorer.defaultLatticeWeights(list));
    Tuning tuning = start.withLattices(scaled, scaled);
    for (int searches = 1; ; searches++) {
      LatticeWeightSearch adaptive = new LatticeWeightSearch(tuning.lattices());
      LatticeWeightSearch fixed = new LatticeWeightSearch(tuning.staticLattices());
      rescorer.rescore(
          list,
          tuning,
          (utterance, rescored, winner) -> {
            if (rescored instanceof ScoredLattice scored) {
              adaptive.add(scored.adaptive(), utterance.said());
              fixed.add(scored.prepared().fixed(), utterance.said());
            }
            return !adaptive.isFull();
          });
      CompletableFuture<LatticeWeights> fixedBest = CompletableFuture.supplyAsync(fixed::best);
      tuning = tuning.withLattices(adaptive.best(), fixedBest.join());
      if (searches == MAX_SEARCHES || !adaptive.isFarFromStart(tuning.lattices())) {
        if (adaptive.isFull()) {
          notes.accept("tuned on the list's first " + adaptive.words() + " words, which is enough");
        }
        return tuning;
      }
    }
  }

  /** Recognizers' scales differ widely, and a search at the wrong one keeps the wrong paths. */
  private LatticeWeights roughlyScaled(LatticeWeights weights) {
    LatticeSearch search = new LatticeSearch(rescorer.model());
    int[] errors = new int[SCALE_FACTORS.length];
    int[] words = {0};
    list.forEachWhile(
        utterance -> {
          if (utterance.lattice() != null) {
            SearchGraph whole = Tokenization.of(rescorer.latticeOf(utterance), rescorer.model());
            try (Continuations paths = search.staticPaths(whole)) {
              for (int i = 0; i < errors.length; i++) {
                LatticeWeights tried = weights.times(SCALE_FACTORS[i]);
                List<String> best = search.widePass(whole, paths, tried).bestTokens(tried);
                errors[i] += WordErrors.between(utterance.said(), best);
              }
            }
            words[0] += utterance.said().size();
          }
          return words[0] < WORDS_FOR_SCALE;
        });
    int best = 0;
    for (int i = 1; i < errors.length; i++) {
      best = errors[i] < errors[best] ? i : best;
    }
    return weights.times(SCALE_FACTORS[best]);
  }
}
