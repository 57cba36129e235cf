package io.livelm.rescoring;

import static java.util.Objects.requireNonNull;

import io.livelm.adapt.Document;
import io.livelm.adapt.LanguageModel;
import io.livelm.lattice.LatticeFiles;
import io.livelm.lattice.WordLattice;
import io.livelm.lattice.WordLattice.FirstPass;
import io.livelm.rescoring.ListEntry.Text;
import io.livelm.text.InputException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Rescores N-best lists and lattices in order, as the service would. After each, its document
 * learns the winner, or the reference if adaptation is supervised (Rosenfeld 1994, section 5.6).
 */
public final class Rescorer implements AutoCloseable {
  /**
   * What a user may choose.
   *
   * @param supervised whether documents learn the references, where there are any
   * @param words Kaldi's words.txt, if it is not beside the lattices
   * @param lmScale the weight that the recognizer gave its language model, in place of the one that
   *     its lattices give
   */
  public record Settings(boolean supervised, @Nullable Path words, @Nullable Double lmScale) {}

  /**
   * Word error rates in percent.
   *
   * @param firstBestWer that of the recognizer's own choice; null if a lattice has no language
   *     model scores to tell it by
   */
  public record Rates(
      @Nullable Double firstBestWer, double staticWer, double wer, double oracleWer) {}

  /** The text that won, with the names and the reference that its line had. */
  public record Winner(
      String document, @Nullable String utterance, @Nullable String reference, String text) {}

  interface Observer {
    /** Returns whether to go on. */
    boolean see(ListEntry utterance, Rescored rescored, Text winner);
  }

  private final LanguageModel model;
  private final Settings settings;
  private final Consumer<String> warnings;
  private final LatticeFiles lattices;
  private boolean warnedOfUnknownWords;

  /** {@code warnings} may be called from another thread. */
  public Rescorer(LanguageModel model, Settings settings, Consumer<String> warnings) {
    this.model = model;
    this.settings = settings;
    this.warnings = warnings;
    lattices = new LatticeFiles(settings.words(), warnings);
  }

  /** The model's own weights, and the defaults for {@code list} where it has none. */
  public Tuning untuned(UtteranceList list) {
    if (!list.hasLattices()) {
      return Tuning.of(model);
    }
    LatticeWeights weights = LatticeWeights.of(model).orElseGet(() -> defaultLatticeWeights(list));
    return Tuning.of(model).withLattices(weights, weights);
  }

  /**
   * Passes on each winner, and counts errors where there is a reference. Empty if none has words.
   */
  public Optional<Rates> measure(UtteranceList list, Tuning tuning, Consumer<Winner> winners) {
    ErrorCounts counts = new ErrorCounts();
    rescore(
        list,
        tuning,
        (utterance, rescored, winner) -> {
          Text reference = utterance.reference();
          if (reference != null) {
            counts.add(reference.tokens(), rescored, winner.tokens(), tuning);
          }
          winners.accept(
              new Winner(
                  utterance.document(),
                  utterance.key(),
                  reference == null ? null : reference.written(),
                  winner.written()));
          return true;
        });
    return counts.rates();
  }

  void rescore(UtteranceList list, Tuning tuning, Observer observer) {
    LatticeSearch search = new LatticeSearch(model);
    Map<String, Integer> left = list.lengths();
    Map<String, Document> open = new HashMap<>();
    ReadAhead.forEachWhile(
        list,
        utterance -> prepare(utterance, search, tuning),
        (utterance, lattice) -> {
          Document document =
              open.computeIfAbsent(utterance.document(), name -> model.newDocument());
          Rescored rescored =
              lattice.isEmpty()
                  ? ScoredList.of(utterance.guesses(), document)
                  : new ScoredLattice(
                      lattice.get(),
                      search.adaptivePass(lattice.get().shortlist(), document, tuning.lattices()));
          Text winner = rescored.winner(tuning);
          boolean corrected = settings.supervised() && utterance.reference() != null;
          document.ended(corrected ? utterance.said() : winner.tokens()).forEach(document::add);
          if (left.merge(utterance.document(), -1, Integer::sum) == 0) {
            open.remove(utterance.document());
          }
          return observer.see(utterance, rescored, winner);
        });
  }

  private Optional<PreparedLattice> prepare(
      ListEntry utterance, LatticeSearch search, Tuning tuning) {
    if (utterance.lattice() == null) {
      return Optional.empty();
    }
    PreparedLattice lattice = PreparedLattice.of(latticeOf(utterance), search, tuning);
    checkVocabulary(lattice.whole(), utterance);
    return Optional.of(lattice);
  }

  /** The default weights, at the recognizer's own scale if that is known. */
  LatticeWeights defaultLatticeWeights(UtteranceList list) {
    Double scale = settings.lmScale();
    if (scale == null) {
      FirstPass own = latticeOf(requireNonNull(list.firstLattice())).firstPass();
      scale = own != null && own.scaleIsKnown() ? own.scale() : LatticeWeights.DEFAULT.scale();
    }
    return LatticeWeights.DEFAULT.times(scale / LatticeWeights.DEFAULT.scale());
  }

  WordLattice latticeOf(ListEntry utterance) {
    WordLattice lattice;
    try {
      lattice = lattices.read(requireNonNull(utterance.lattice()), utterance.key());
    } catch (InputException e) {
      throw new InputException(e.getMessage() + " (for " + utterance.place() + ")", e);
    }
    FirstPass own = lattice.firstPass();
    Double scale = settings.lmScale();
    return own == null || scale == null
        ? lattice
        : new WordLattice(
            lattice.nodes(), lattice.links(), new FirstPass(scale, own.wordBonus(), true));
  }

  /** Words in another case than the model's would all be scored by their spelling alone. */
  private void checkVocabulary(SearchGraph graph, ListEntry utterance) {
    long unknown =
        graph.tokens.stream().filter(token -> model.ensemble().vocabulary().id(token) < 0).count();
    if (!warnedOfUnknownWords && unknown >= 10 && unknown > 0.9 * graph.tokens.size()) {
      warnedOfUnknownWords = true;
      warnings.accept(
          utterance.place()
              + ": the model knows hardly any of the lattice's words, such as "
              + InputException.quote(graph.tokens.get(1))
              + "; if their case differs from its own, try --tokenizer spoken");
    }
  }

  LanguageModel model() {
    return model;
  }

  boolean isSupervised() {
    return settings.supervised();
  }

  @Override
  public void close() {
    lattices.close();
  }
}
