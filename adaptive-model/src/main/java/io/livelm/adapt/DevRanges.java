package io.livelm.adapt;

import io.livelm.modelfile.ModelInput;
import io.livelm.modelfile.ModelOutput;
import org.jspecify.annotations.Nullable;

/**
 * How far the recent figures of a model's dev documents went. Alerts compare others with these.
 *
 * @param logPerplexity log10 of the recent perplexity
 */
public record DevRanges(Range logPerplexity, Range oovRate) {
  /** What a figure was at its extremes, and at the median token. */
  public record Range(float lowest, float median, float highest) {
    private void write(ModelOutput out) {
      out.writeFloat(lowest);
      out.writeFloat(median);
      out.writeFloat(highest);
    }

    private static Range read(ModelInput in) {
      Range range = new Range(in.readFloat(), in.readFloat(), in.readFloat());
      in.check(range.lowest <= range.median && range.median <= range.highest, "a reversed range");
      return range;
    }
  }

  static void write(@Nullable DevRanges ranges, ModelOutput out) {
    out.writeInt(ranges == null ? 0 : 1);
    if (ranges != null) {
      ranges.logPerplexity.write(out);
      ranges.oovRate.write(out);
    }
  }

  static @Nullable DevRanges read(ModelInput in) {
    return in.readInt(0, 1) == 0 ? null : new DevRanges(Range.read(in), Range.read(in));
  }
}
