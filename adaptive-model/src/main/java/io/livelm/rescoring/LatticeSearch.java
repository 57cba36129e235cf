package io.livelm.rescoring;

import io.livelm.adapt.Continuations;
import io.livelm.adapt.Document;
import io.livelm.adapt.LanguageModel;
import io.livelm.rescoring.Expansion.Limits;
import java.util.List;

/**
 * Searches a lattice in two passes. The first is wide and uses the static model, which is cheap.
 * The second is narrow, and the first tells it which paths are worth the adaptive model's time.
 */
record LatticeSearch(LanguageModel model, Limits wide, Limits narrow) {
  /** Paths further than this many nats behind the best have no say in the result. */
  private static final double VOTING_BEAM = 4;

  /** In log10, about the weight that the caches give to a word's share of its document. */
  private static final double CACHE_WEIGHT = -1.5;

  /**
   * The wide pass takes no word to be less likely than this, in log10. The static model would
   * otherwise throw out a new name, which the document may well know.
   */
  private static final double WIDE_FLOOR = -8;

  LatticeSearch(LanguageModel model) {
    this(model, new Limits(2, 4, 13, WIDE_FLOOR), new Limits(3, 4, 9, Double.NEGATIVE_INFINITY));
  }

  /** The static model's scores, which both static passes over a graph can share. */
  Continuations staticPaths(SearchGraph graph) {
    return Continuations.ofStatic(model, graph.tokens);
  }

  SearchGraph widePass(SearchGraph unigrams, Continuations staticPaths, LatticeWeights weights) {
    return Expansion.of(unigrams.raisedTo(token -> wide.floor()), staticPaths, weights, wide);
  }

  SearchGraph adaptivePass(SearchGraph graph, Document document, LatticeWeights weights) {
    SearchGraph hopeful =
        graph.raisedTo(
            token ->
                token == graph.sentenceEnd()
                    ? Double.NEGATIVE_INFINITY
                    : CACHE_WEIGHT + Continuations.logFrequency(document, graph.tokens.get(token)));
    try (Continuations paths = Continuations.of(document, graph.tokens)) {
      return Expansion.of(hopeful, paths, weights, narrow);
    }
  }

  /** The narrow pass with the static model, so that the two models are compared fairly. */
  SearchGraph staticPass(SearchGraph graph, Continuations staticPaths, LatticeWeights weights) {
    return Expansion.of(graph, staticPaths, weights, narrow);
  }

  /** The tokens with the fewest expected errors. A sentence end stands only between words. */
  static List<String> decode(SearchGraph graph, LatticeWeights weights) {
    SearchGraph likely = graph.pruned(weights, VOTING_BEAM);
    return likely.spell(Consensus.of(likely, likely.scores(weights), 1 / weights.scale()));
  }
}
