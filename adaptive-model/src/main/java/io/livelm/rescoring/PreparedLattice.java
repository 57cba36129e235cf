package io.livelm.rescoring;

import io.livelm.adapt.Continuations;
import io.livelm.lattice.WordLattice;
import io.livelm.lattice.WordLattice.FirstPass;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A lattice after the part of its search that needs no document.
 *
 * @param whole every path, with unigram probabilities
 * @param shortlist the paths that the wide pass kept
 * @param fixed the likeliest of those by the static model
 * @param firstBest the recognizer's own choice, or null if it left out its language model's scores
 */
record PreparedLattice(
    SearchGraph whole, SearchGraph shortlist, SearchGraph fixed, @Nullable List<String> firstBest) {

  static PreparedLattice of(WordLattice lattice, LatticeSearch search, Tuning tuning) {
    SearchGraph whole = Tokenization.of(lattice, search.model());
    FirstPass own = lattice.firstPass();
    try (Continuations paths = search.staticPaths(whole)) {
      SearchGraph shortlist = search.widePass(whole, paths, tuning.lattices());
      return new PreparedLattice(
          whole,
          shortlist,
          search.staticPass(shortlist, paths, tuning.staticLattices()),
          own == null ? null : firstBest(whole, own));
    }
  }

  private static List<String> firstBest(SearchGraph whole, FirstPass own) {
    double[] scores = new double[whole.arcs()];
    Arrays.setAll(scores, arc -> score(whole.steps[arc], own));
    return whole.spell(whole.bestPath(scores));
  }

  private static double score(Step step, FirstPass own) {
    return step.acoustic() + own.scale() * step.firstPass() + (step.isWord() ? own.wordBonus() : 0);
  }
}
