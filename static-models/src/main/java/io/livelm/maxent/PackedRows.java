package io.livelm.maxent;

import static io.livelm.maxent.ContextRows.CLASS_BITS;
import static io.livelm.maxent.ContextRows.CLASS_MASK;

import io.livelm.modelfile.ModelInput;
import io.livelm.modelfile.ModelOutput;
import java.nio.IntBuffer;

/**
 * One template's features, packed so that a query reads few cache lines. A class's weight is one
 * byte and a word's is two. Rows are found through a table like that of {@link ContextRows}.
 *
 * <pre>
 * sparse row:  k,   k of (end: 15 bits, class: 9, weight: 8),                  words
 * dense row:   -1,  a byte for each class,  0,  an end for each class,         words
 * word:        (weight: 16 bits, place in its class: 16)
 * </pre>
 *
 * <p>A row has features of k classes, or of a good part of them all. Words come class after class,
 * and an end counts them up to and with its class. A template that chooses no words has no dense
 * ends. A dense row's bytes are weights plus {@link #BIAS}, so that four are added at once, each in
 * 16 bits of a long.
 */
final class PackedRows {
  static final float CLASS_UNIT = 1f / 32;
  static final float WORD_UNIT = 1f / 1024;
  static final int BIAS = 128;
  static final int END_SHIFT = 8 + CLASS_BITS;

  final Template template;
  final int features;
  private final IntBuffer table;
  private final IntBuffer rows;
  private final int classes;
  private final int byteInts;

  PackedRows(Template template, int features, int classes, IntBuffer table, IntBuffer rows) {
    this.template = template;
    this.features = features;
    this.table = table;
    this.rows = rows;
    this.classes = classes;
    byteInts = byteInts(classes);
  }

  static int byteInts(int classes) {
    return (classes + 3) / 4;
  }

  /** Reads what {@link #find} will read first, to bring it into the processor's cache. */
  int touchTable(long hash) {
    return table.get(ContextRows.home(table.limit(), hash));
  }

  /** Does the same for a place in the rows. */
  int touch(int at) {
    return rows.get(Math.min(at & Integer.MAX_VALUE, rows.limit() - 1));
  }

  /** The row of the context with this hash, or the empty one at 0. */
  int find(long hash) {
    int home = ContextRows.home(table.limit(), hash);
    int slot = home;
    do {
      int row = table.get(slot + 1);
      if (table.get(slot) == (int) hash || row == 0) {
        return row;
      }
      slot = slot + 2 == table.limit() ? 0 : slot + 2;
    } while (slot != home);
    return 0;
  }

  /** Adds a sparse row to {@code scores} and returns 0, or a dense one to {@code lanes} and 1. */
  int addClasses(int row, float[] scores, long[] lanes) {
    int count = rows.get(row);
    if (count >= 0) {
      for (int at = row + 1; at < row + 1 + count; at++) {
        int entry = rows.get(at);
        scores[(entry >>> 8) & CLASS_MASK] += CLASS_UNIT * (byte) entry;
      }
      return 0;
    }
    int first = row + 1;
    for (int i = 0; i < lanes.length; i++) {
      long bytes = rows.get(first + i) & 0xFFFFFFFFL;
      lanes[i] += (bytes | bytes << 24) & 0x00FF00FF00FF00FFL;
    }
    return 1;
  }

  /** Where a class's words start in the upper half, and where they end in the lower. */
  long wordRange(int row, int wordClass) {
    int count = rows.get(row);
    if (count < 0) {
      int ends = row + 2 + byteInts;
      return range(ends + classes, rows.get(ends + wordClass - 1), rows.get(ends + wordClass));
    }
    int at = row + 1;
    for (int left = count; left > 1; left -= left >>> 1) {
      int half = left >>> 1;
      at += half & ~((wordClass - ((rows.get(at + half) >>> 8) & CLASS_MASK)) >> 31);
    }
    if (count == 0 || ((rows.get(at) >>> 8) & CLASS_MASK) != wordClass) {
      return 0;
    }
    // Before the first class stands the row's length, whose upper bits are zero.
    return range(row + 1 + count, rows.get(at - 1) >>> END_SHIFT, rows.get(at) >>> END_SHIFT);
  }

  private static long range(int words, int from, int to) {
    return (long) (words + from) << 32 | (words + to);
  }

  void addWords(long range, float[] scores) {
    int end = (int) range;
    for (int at = (int) (range >>> 32); at < end; at++) {
      int entry = rows.get(at);
      scores[entry & 0xFFFF] += WORD_UNIT * (entry >> 16);
    }
  }

  long bytes() {
    return 4L * table.limit() + 4L * rows.limit();
  }

  void write(ModelOutput out) {
    out.writeString(template.toString());
    out.writeInt(features);
    out.writeTable(table);
    out.writeTable(rows);
  }

  static PackedRows read(ModelInput in, int classes) {
    String template = in.readString();
    in.check(Template.isValid(template), "a bad context template");
    PackedRows read =
        new PackedRows(
            new Template(template), in.readInt(), classes, in.readTable(), in.readTable());
    in.check(
        read.table.limit() > 0 && read.table.limit() % 2 == 0 && read.rows.limit() > 0,
        "a bad context table");
    return read;
  }
}
