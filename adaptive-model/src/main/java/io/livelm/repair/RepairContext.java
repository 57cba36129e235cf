package io.livelm.repair;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What repair draws on for one document: its hints, its user's corrections and its own words. */
public final class RepairContext {
  final Corrections corrections;
  final DocumentLexicon lexicon = new DocumentLexicon();

  private List<String> hints = List.of();
  private @Nullable HintIndex index;

  public RepairContext(Corrections.Snapshot corrections) {
    this.corrections = new Corrections(corrections);
  }

  public Corrections corrections() {
    return corrections;
  }

  /**
   * Sets the hints, each as "Okonkwo" or "Okonkwo = oh conk woe". They are indexed when first
   * needed.
   */
  public void expect(List<String> written) {
    if (!hints.equals(written)) {
      hints = List.copyOf(written);
      index = null;
    }
  }

  HintIndex hints(Repairer repairer) {
    if (index == null) {
      index = repairer.index(hints);
    }
    return index;
  }
}
