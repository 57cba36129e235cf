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
 * dense row:   ~k,  a bit for each class, a byte for each class,  k of (end),  words
 * word:        (weight: 16 bits, place in its class: 16)
 * </pre>
 *
 * <p>The row has features of k classes. Their words come class after class, and an end counts them
 * up to and with its class. A dense row's bytes are weights plus {@link #BIAS}, so that four are
 * added at once, each in 16 bits of a long.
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
  private final int bitmapInts;
  private final int byteInts;

  PackedRows(Template template, int features, int classes, IntBuffer table, IntBuffer rows) {
    this.template = template;
    this.features = features;
    this.table = table;
    this.rows = rows;
    bitmapInts = bitmapInts(classes);
    byteInts = byteInts(classes);
  }

  static int bitmapInts(int classes) {
    return (classes + 31) / 32;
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
    return rows.get(Math.min(at, rows.limit() - 1));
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
    int classes = rows.get(row);
    if (classes >= 0) {
      for (int at = row + 1; at <= row + classes; at++) {
        int entry = rows.get(at);
        scores[entry >>> 8 & CLASS_MASK] += CLASS_UNIT * (byte) entry;
      }
      return 0;
    }
    int first = row + 1 + bitmapInts;
    for (int i = 0; i < lanes.length; i++) {
      long bytes = rows.get(first + i) & 0xFFFFFFFFL;
      lanes[i] += (bytes | bytes << 24) & 0x00FF00FF00FF00FFL;
    }
    return 1;
  }

  /** Where a class's words start in the upper half, and where they end in the lower. */
  long wordRange(int row, int wordClass) {
    int classes = rows.get(row);
    return classes < 0 ? denseRange(row, ~classes, wordClass) : sparseRange(row, classes, wordClass);
  }

  private long sparseRange(int row, int classes, int wordClass) {
    int at = row + 1;
    for (int left = classes; left > 1; left -= left >>> 1) {
      int half = left >>> 1;
      at += half & ~(wordClass - (rows.get(at + half) >>> 8 & CLASS_MASK) >> 31);
    }
    if (classes == 0 || (rows.get(at) >>> 8 & CLASS_MASK) != wordClass) {
      return 0;
    }
    // Before the first class stands the row's length, whose upper bits are zero.
    return range(row + 1 + classes, rows.get(at - 1) >>> END_SHIFT, rows.get(at) >>> END_SHIFT);
  }

  private long denseRange(int row, int classes, int wordClass) {
    int bits = rows.get(row + 1 + (wordClass >>> 5));
    int rank = Integer.bitCount(bits & ~(-1 << wordClass));
    for (int i = 0; i < wordClass >>> 5; i++) {
      rank += Integer.bitCount(rows.get(row + 1 + i));
    }
    int ends = row + 1 + bitmapInts + byteInts;
    return (bits >>> wordClass & 1) == 0
        ? 0
        : range(ends + classes, rank == 0 ? 0 : rows.get(ends + rank - 1), rows.get(ends + rank));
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
    in.check(read.table.limit() > 0 && read.table.limit() % 2 == 0, "a bad context table");
    return read;
  }
}
