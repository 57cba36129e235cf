package io.livelm.adapt;

import java.util.List;

/**
 * The part of a document's state that comes from scoring, and so cannot be rebuilt from its words.
 *
 * @param blendMemory each component's recent share of the probability; a model with another number
 *     of components starts these afresh
 */
public record Checkpoint(Totals totals, List<Float> blendMemory) {
  public static final Checkpoint START = new Checkpoint(Totals.NONE, List.of());

  public Checkpoint {
    blendMemory = List.copyOf(blendMemory);
  }

  public long position() {
    return totals.position();
  }
}
