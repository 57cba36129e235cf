package io.livelm.rescoring;

import io.livelm.rescoring.ListEntry.Text;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A lattice with its likeliest paths by the adaptive model. */
record ScoredLattice(PreparedLattice prepared, SearchGraph adaptive) implements Rescored {
  @Override
  public Text winner(Tuning tuning) {
    List<String> tokens = LatticeSearch.decode(adaptive, tuning.lattices());
    return new Text(String.join(" ", WordErrors.words(tokens)), tokens);
  }

  @Override
  public List<String> staticWinner(Tuning tuning) {
    return LatticeSearch.decode(prepared.fixed(), tuning.staticLattices());
  }

  @Override
  public @Nullable List<String> firstBest() {
    return prepared.firstBest();
  }

  @Override
  public int oracleErrors(List<String> reference) {
    return WordErrors.fewest(reference, prepared.whole());
  }
}
