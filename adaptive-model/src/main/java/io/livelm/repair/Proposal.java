package io.livelm.repair;

import io.livelm.boosting.BoostedTrees;
import java.util.Arrays;

/**
 * A candidate as the trees saw it, to fit them to. {@code start} and {@code end} count chars.
 *
 * @param judged whether it passed the filter, and so has all of its features
 */
@SuppressWarnings("ArrayRecordComponent")
public record Proposal(int start, int end, String replacement, float[] features, boolean judged) {
  /** The features as the filter saw them. */
  public float[] filterFeatures() {
    float[] early = features.clone();
    Arrays.fill(early, RepairFeature.GAIN.column(), early.length, BoostedTrees.MISSING);
    return early;
  }
}
