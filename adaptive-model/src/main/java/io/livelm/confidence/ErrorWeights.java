package io.livelm.confidence;

import io.livelm.adapt.LanguageModel;
import io.livelm.boosting.BoostedTrees;
import io.livelm.boosting.StoredWeights;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;

/**
 * What {@link ErrorEstimator} has learned.
 *
 * @param proneness for common words, the log odds that one which was heard is wrong
 */
public record ErrorWeights(BoostedTrees trees, Map<String, Float> proneness) {
  public static final int FEATURES = ErrorFeatures.COUNT;

  private static final StoredWeights<ErrorWeights> STORED =
      new StoredWeights<>(
          ErrorWeights.class, "error-probability", 1, ErrorWeights::read, ErrorWeights::write);

  /** Those that {@code livelm tune} left in the model, or else the default ones. */
  public static ErrorWeights of(LanguageModel model) {
    return STORED.of(model);
  }

  public static ErrorWeights defaults() {
    return STORED.defaults();
  }

  public LanguageModel storedIn(LanguageModel model) {
    return STORED.storedIn(model, this);
  }

  public byte[] toBytes() {
    return STORED.toBytes(this);
  }

  private void write(DataOutput out) throws IOException {
    trees.write(out);
    out.writeInt(proneness.size());
    for (Map.Entry<String, Float> word : new TreeMap<>(proneness).entrySet()) {
      out.writeUTF(word.getKey());
      out.writeFloat(word.getValue());
    }
  }

  private static ErrorWeights read(DataInput in) throws IOException {
    BoostedTrees trees = BoostedTrees.read(in, FEATURES);
    Map<String, Float> proneness = new HashMap<>();
    for (int left = in.readInt(); left > 0; left--) {
      proneness.put(in.readUTF(), in.readFloat());
    }
    return new ErrorWeights(trees, proneness);
  }
}
