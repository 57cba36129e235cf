package io.livelm.maxent;

import io.livelm.modelfile.ModelInput;
import io.livelm.modelfile.ModelOutput;
import io.livelm.text.InputException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Context features as they are saved and queried.
 *
 * <p>A query's time goes in waiting for memory: table, then row, then a class's words. So each of
 * those steps is first made for every template in a loop with no branch, and the waits overlap.
 */
final class PackedContexts implements Contexts {
  private static final int MAX_TEMPLATES = 64;
  private static final int INTS_A_LINE = 16;

  private final PackedRows[] byTemplate;

  /** The templates that choose words. */
  private final int[] forWords;

  /**
   * What to say if a row leads outside its array, which only a forged checksum would let happen.
   */
  private final String damage;

  PackedContexts(PackedRows[] byTemplate, String damage) {
    this.damage = damage;
    this.byTemplate = byTemplate;
    forWords =
        IntStream.range(0, byTemplate.length)
            .filter(t -> byTemplate[t].template.choosesWords)
            .toArray();
  }

  @Override
  public Template[] templates() {
    return Arrays.stream(byTemplate).map(rows -> rows.template).toArray(Template[]::new);
  }

  @Override
  public Reader newReader(MaxEntModel model) {
    return new RowReader(model.lexicon.classes);
  }

  @Override
  public PackedContexts packed(MaxEntModel model) {
    return this;
  }

  Map<String, Object> featuresByTemplate() {
    Map<String, Object> counts = new LinkedHashMap<>();
    Arrays.stream(byTemplate).forEach(rows -> counts.put(rows.template.toString(), rows.features));
    return counts;
  }

  long bytes() {
    return Arrays.stream(byTemplate).mapToLong(PackedRows::bytes).sum();
  }

  void write(ModelOutput out) {
    out.writeInt(byTemplate.length);
    Arrays.stream(byTemplate).forEach(rows -> rows.write(out));
  }

  static PackedContexts read(ModelInput in, Lexicon lexicon) {
    PackedRows[] byTemplate = new PackedRows[in.readInt(1, MAX_TEMPLATES)];
    Arrays.setAll(byTemplate, t -> PackedRows.read(in, lexicon.classes));
    return new PackedContexts(
        byTemplate, String.valueOf(in.damaged("a bad row of features").getMessage()));
  }

  private final class RowReader implements Reader {
    private final int[] rows = new int[byTemplate.length];
    private final long[] ranges = new long[byTemplate.length];

    /** The dense rows' sums for four classes each: the first, third, second and fourth. */
    private final long[] lanes;

    /** Keeps the compiler from dropping reads that only fill the processor's cache. */
    @SuppressWarnings("UnusedVariable")
    private int touched;

    RowReader(int classes) {
      lanes = new long[PackedRows.byteInts(classes)];
    }

    @Override
    public int find(long[] hashes) {
      int sum = 0;
      for (int t = 0; t < rows.length; t++) {
        sum += byTemplate[t].touchTable(hashes[t]);
      }
      for (int t = 0; t < rows.length; t++) {
        rows[t] = byTemplate[t].find(hashes[t]);
      }
      int found = 0;
      for (int t = 0; t < rows.length; t++) {
        PackedRows context = byTemplate[t];
        sum += context.touch(rows[t]) + context.touch(rows[t] + INTS_A_LINE);
        sum += context.touch(rows[t] + lanes.length);

        found += Math.min(rows[t], 1);
      }
      touched = sum;
      return found;
    }

    @Override
    public void addToClasses(Choice choice) {
      try {
        addClasses(choice.scores);
      } catch (IndexOutOfBoundsException e) {
        throw new InputException(damage, e);
      }
    }

    @Override
    public void addToWords(Choice choice, int wordClass) {
      try {
        addWords(choice.scores, wordClass);
      } catch (IndexOutOfBoundsException e) {
        throw new InputException(damage, e);
      }
    }

    private void addClasses(float[] scores) {
      int dense = 0;
      for (int t = 0; t < rows.length; t++) {
        dense += byTemplate[t].addClasses(rows[t], scores, lanes);
      }
      int bias = dense * PackedRows.BIAS;
      for (int i = 0; i < lanes.length; i++) {
        long sums = lanes[i];
        lanes[i] = 0;
        scores[4 * i] += PackedRows.CLASS_UNIT * ((char) sums - bias);
        scores[4 * i + 1] += PackedRows.CLASS_UNIT * ((char) (sums >>> 32) - bias);
        scores[4 * i + 2] += PackedRows.CLASS_UNIT * ((char) (sums >>> 16) - bias);
        scores[4 * i + 3] += PackedRows.CLASS_UNIT * ((char) (sums >>> 48) - bias);
      }
    }

    private void addWords(float[] scores, int wordClass) {
      for (int t : forWords) {
        ranges[t] = byTemplate[t].wordRange(rows[t], wordClass);
      }
      int sum = 0;
      for (int t : forWords) {
        sum += byTemplate[t].touch((int) (ranges[t] >>> 32)) + byTemplate[t].touch((int) ranges[t]);
      }
      touched = sum;
      for (int t : forWords) {
        byTemplate[t].addWords(ranges[t], scores);
      }
    }
  }
}
