package io.livelm.maxent;

import static io.livelm.maxent.ContextRows.CLASS_BITS;
import static io.livelm.maxent.ContextRows.CLASS_MASK;
import static io.livelm.maxent.PackedRows.BIAS;
import static io.livelm.maxent.PackedRows.END_SHIFT;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.nio.IntBuffer;

/** Turns one template's trained {@link ContextRows} into {@link PackedRows}. */
final class RowPacker {
  private final MaxEntModel model;
  private final int template;
  private final ContextRows source;
  private final int classes;
  private final IntArrayList out;

  RowPacker(MaxEntModel model, int template, ContextRows source) {
    this.model = model;
    this.template = template;
    this.source = source;
    classes = model.lexicon.classes;
    out = new IntArrayList(source.rows.length / 3 * 2);
    out.add(0);
  }

  /** The commonest contexts go first, so that they share pages and are found at the first probe. */
  PackedRows pack() {
    int[] table = new int[source.table.length];
    for (int bucket = ContextRows.FREQUENCY_BUCKETS - 1; bucket >= 0; bucket--) {
      for (int slot = 0; slot < table.length; slot += 2) {
        int row = source.table[slot + 1];
        if (row != 0 && source.frequencyBucket(row) == bucket) {
          long hash = source.table[slot];
          int place = ContextRows.slot(table, hash);
          table[place] = (int) hash;
          table[place + 1] = out.size();
          append(row);
        }
      }
    }
    return new PackedRows(
        source.template,
        (int) source.features(),
        classes,
        IntBuffer.wrap(table),
        IntBuffer.wrap(out.toIntArray()));
  }

  private void append(int row) {
    int first = row + 2;
    int middle = source.classesEnd(row);
    int end = source.wordsEnd(row, middle - 2);
    int count = (middle - first) / 2;
    float scale = scale(Factor.CLASS, row) / PackedRows.CLASS_UNIT;
    if (4 * count < classes && (end - middle) / 2 <= -1 >>> END_SHIFT) {
      out.add(count);
      for (int at = first; at < middle; at += 2) {
        out.add(source.rows[at] << 8 | (rounded(at, scale, Byte.MAX_VALUE) & 0xFF));
      }
    } else {
      out.add(-1);
      appendDense(first, middle, scale);
    }
    scale = scale(Factor.WORD, row) / PackedRows.WORD_UNIT;
    for (int at = middle; at < end; at += 2) {
      out.add(rounded(at, scale, Short.MAX_VALUE) << 16 | source.rows[at]);
    }
  }

  private void appendDense(int first, int middle, float scale) {

    int bytes = out.size();
    for (int i = 0; i < PackedRows.byteInts(classes); i++) {
      out.add(BIAS << 24 | BIAS << 16 | BIAS << 8 | BIAS);
    }
    int[] ends = new int[1 + classes];
    for (int at = first; at < middle; at += 2) {
      int c = source.rows[at] & CLASS_MASK;

      out.elements()[bytes + c / 4] += rounded(at, scale, Byte.MAX_VALUE) << (8 * (c % 4));
      ends[1 + c] = source.rows[at] >>> CLASS_BITS;
    }
    if (source.template.choosesWords) {
      for (int c = 1; c <= classes; c++) {
        ends[c] = Math.max(ends[c], ends[c - 1]);
      }
      out.addElements(out.size(), ends);
    }
  }

  private float scale(Factor factor, int row) {
    return 1 + model.weights[model.layout.scale(factor, template, source.frequencyBucket(row))];
  }

  /** The scaled weight of the pair at {@code at}, as a whole number of at most {@code max}. */
  private int rounded(int at, float scale, int max) {
    int weight = Math.round(scale * Float.intBitsToFloat(source.rows[at + 1]));
    return Math.max(-max, Math.min(max, weight));
  }
}
