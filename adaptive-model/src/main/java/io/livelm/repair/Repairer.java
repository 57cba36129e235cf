package io.livelm.repair;

import io.livelm.adapt.Document;
import io.livelm.adapt.LanguageModel;
import io.livelm.adapt.SharedByContent;
import io.livelm.confidence.ErrorEstimator;
import io.livelm.confidence.ErrorWeights;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Repairs misheard words with one model. It is immutable and shared by threads; each {@link
 * LiveTranscript} follows one document.
 */
public final class Repairer {
  /**
   * A repair is made from this probability on. It is under a half because a wrong repair mostly
   * replaces a word that was wrong already.
   */
  public static final double DEFAULT_THRESHOLD = 0.4;

  final LanguageModel model;
  final RepairWeights weights;
  final ErrorEstimator errors;
  final EnglishTest english;
  final double threshold;
  final @Nullable Consumer<Proposal> observer;

  final SharedByContent<List<String>, HintTexts> hintLists;
  private final SharedByContent<List<String>, HintIndex> indexes;

  /** With the weights that {@code livelm tune} left in the model, or else the default ones. */
  public Repairer(LanguageModel model) {
    this(model, RepairWeights.of(model), ErrorWeights.of(model), null);
  }

  /** Not offered: it is for tuning. {@code observer} is shown every candidate. */
  public Repairer(
      LanguageModel model,
      RepairWeights weights,
      ErrorWeights errors,
      @Nullable Consumer<Proposal> observer) {
    this.model = model;
    this.weights = weights;
    this.errors = new ErrorEstimator(model, errors);
    this.observer = observer;
    english = new EnglishTest(model);
    threshold = DEFAULT_THRESHOLD;
    hintLists = new SharedByContent<>();
    indexes = new SharedByContent<>();
  }

  private Repairer(Repairer other, double threshold) {
    model = other.model;
    weights = other.weights;
    errors = other.errors;
    observer = other.observer;
    english = other.english;
    hintLists = other.hintLists;
    indexes = other.indexes;
    this.threshold = threshold;
  }

  /** A higher threshold, up to 1, makes fewer repairs and surer ones. */
  public Repairer withThreshold(double probability) {
    if (!(probability > 0 && probability <= 1)) {
      throw new IllegalArgumentException("a threshold is above 0, and at most 1");
    }
    return new Repairer(this, probability);
  }

  /** Begins a document that has no user, or a user's first. */
  public LiveTranscript newTranscript() {
    return newTranscript(UserMemory.NONE);
  }

  /** Begins a document of a user, from what {@link LiveTranscript#close} last gave for them. */
  public LiveTranscript newTranscript(UserMemory user) {
    return new LiveTranscript(this, user);
  }

  /**
   * Repairs the next segment of a document, which then has learned the repaired words. Not offered:
   * it is for the service, which stores documents itself.
   *
   * @param explain whether each score lists its components
   */
  public RepairedText repair(
      Document document, RepairContext context, Hypothesis hypothesis, boolean explain) {
    return new SegmentRepair(this, document, context, hypothesis, explain).run();
  }

  HintIndex index(List<String> hints) {
    return indexes.get(hints, key -> new HintIndex(key, model));
  }
}
