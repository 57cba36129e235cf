package io.livelm.rescoring;

import io.livelm.rescoring.Rescorer.Rates;
import java.util.List;
import java.util.Optional;

/** Adds up the word errors of each way of choosing. */
final class ErrorCounts {
  private long words;
  private long firstBest;
  private long fixed;
  private long adaptive;
  private long oracle;
  private boolean firstBestIsKnown = true;

  void add(List<String> reference, Rescored rescored, List<String> winner, Tuning tuning) {
    words += WordErrors.words(reference).size();
    List<String> heard = rescored.firstBest();
    firstBestIsKnown &= heard != null;
    firstBest += heard == null ? 0 : WordErrors.between(reference, heard);
    fixed += WordErrors.between(reference, rescored.staticWinner(tuning));
    adaptive += WordErrors.between(reference, winner);
    oracle += rescored.oracleErrors(reference);
  }

  /** Empty if there were no words to count against. */
  Optional<Rates> rates() {
    return words == 0
        ? Optional.empty()
        : Optional.of(
            new Rates(
                firstBestIsKnown ? percent(firstBest) : null,
                percent(fixed),
                percent(adaptive),
                percent(oracle)));
  }

  private double percent(long errors) {
    return 100.0 * errors / words;
  }
}
