package io.livelm.rescoring;

import io.livelm.adapt.LanguageModel;
import io.livelm.adapt.Reranking;

/**
 * The weights for N-best lists and for lattices: those of the adaptive model, and those of the
 * static one that it is compared with.
 */
public record Tuning(
    Reranking lists,
    Reranking staticLists,
    LatticeWeights lattices,
    LatticeWeights staticLattices) {

  /** A model's weights for N-best lists, and the default ones for lattices. */
  public static Tuning of(LanguageModel model) {
    return new Tuning(
        model.reranking(), model.reranking(), LatticeWeights.DEFAULT, LatticeWeights.DEFAULT);
  }

  Tuning withLists(Reranking adaptive, Reranking fixed) {
    return new Tuning(adaptive, fixed, lattices, staticLattices);
  }

  Tuning withLattices(LatticeWeights adaptive, LatticeWeights fixed) {
    return new Tuning(lists, staticLists, adaptive, fixed);
  }
}
