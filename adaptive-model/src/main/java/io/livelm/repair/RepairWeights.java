package io.livelm.repair;

import io.livelm.adapt.LanguageModel;
import io.livelm.boosting.BoostedTrees;
import io.livelm.boosting.StoredWeights;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * What {@link Repairer} has learned. Both sets of trees give the chance that a candidate is right.
 *
 * @param filter sees all candidates, before the language model has scored them
 * @param judge sees the few that pass, with their scores
 */
public record RepairWeights(BoostedTrees filter, BoostedTrees judge) {
  public static final int FEATURES = RepairFeature.COUNT;

  static final int VERSION = 1;

  private static final StoredWeights<RepairWeights> STORED =
      new StoredWeights<>(
          RepairWeights.class, "repair", VERSION, RepairWeights::read, RepairWeights::write);

  /** Those that {@code livelm tune} left in the model, or else the default ones. */
  public static RepairWeights of(LanguageModel model) {
    return STORED.of(model);
  }

  /** Which way each feature may move the odds. */
  public static int[] trends() {
    return RepairFeature.trends();
  }

  public static RepairWeights defaults() {
    return STORED.defaults();
  }

  public LanguageModel storedIn(LanguageModel model) {
    return STORED.storedIn(model, this);
  }

  public byte[] toBytes() {
    return STORED.toBytes(this);
  }

  private void write(DataOutput out) throws IOException {
    filter.write(out);
    judge.write(out);
  }

  private static RepairWeights read(DataInput in) throws IOException {
    return new RepairWeights(BoostedTrees.read(in, FEATURES), BoostedTrees.read(in, FEATURES));
  }
}
