package io.livelm.rescoring;

import io.livelm.rescoring.ListEntry.Text;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An utterance's N-best list or lattice, with the model's scores. */
sealed interface Rescored permits ScoredList, ScoredLattice {
  Text winner(Tuning tuning);

  List<String> staticWinner(Tuning tuning);

  /** The recognizer's own choice, or null if it cannot be told. */
  @Nullable List<String> firstBest();

  /** The fewest word errors that any choice has. */
  int oracleErrors(List<String> reference);
}
