package io.livelm.maxent;

import java.util.function.IntConsumer;

/**
 * The features of one {@link Template}: for each context of the training text, a weight for each
 * class and for each word that followed it.
 *
 * <p>A context's features lie together in one row of pairs, so that reading them costs few cache
 * misses. The first pair is the number of classes and the context's bucket of frequency. Then come
 * (key, weight) for each class in order, and (place in its class, weight) for each word, class
 * after class. A class's key holds the class and, above it, how many words the row has up to and
 * with that class. Weights are float bits.
 *
 * <p>Rows are found through a table of (32 bits of the context's hash, row), with linear probing. A
 * context that collides with another gets its features, and the result is normalized all the same.
 */
final class ContextRows {
  static final int CLASS_BITS = 9;
  static final int CLASS_MASK = (1 << CLASS_BITS) - 1;
  static final int FREQUENCY_BUCKETS = 8;

  final Template template;
  final int[] table;

  /** The rows. The first, at 0, is empty: it is the row of every unseen context. */
  final int[] rows;

  ContextRows(Template template, int[] table, int[] rows) {
    this.template = template;
    this.table = table;
    this.rows = rows;
  }

  /** The place in {@code table} that has this hash, or else the free one where it belongs. */
  static int slot(int[] table, long hash) {
    int slot = home(table.length, hash);
    while (table[slot + 1] != 0 && table[slot] != (int) hash) {
      slot = slot + 2 == table.length ? 0 : slot + 2;
    }
    return slot;
  }

  /** Only the bits that the table keeps decide the place, so that it can be laid out again. */
  static int home(int length, long hash) {
    return 2 * (int) (((hash & 0xFFFFFFFFL) * (length >>> 1)) >>> 32);
  }

  /** The row of the context with this hash. */
  int find(long hash) {
    return table[slot(table, hash) + 1];
  }

  /** Reads what {@link #find} will read first, to bring it into the processor's cache. */
  int touchTable(long hash) {
    return table[home(table.length, hash)];
  }

  /** Does the same for the first lines of a row. */
  int touchRow(int row) {
    int last = rows.length - 1;
    return rows[row] + rows[Math.min(row + 16, last)] + rows[Math.min(row + 32, last)];
  }

  int frequencyBucket(int row) {
    return rows[row + 1];
  }

  /** Where the row's class pairs end. They start at {@code row + 2}. */
  int classesEnd(int row) {
    return row + 2 + 2 * rows[row];
  }

  /** Where the row has a class's pair, or -1. */
  int findClass(int row, int wordClass) {
    int at = row + 2;
    int left = rows[row];
    if (left == 0) {
      return -1;
    }
    while (left > 1) {
      int half = left >>> 1;
      at += (rows[at + 2 * half] & CLASS_MASK) <= wordClass ? 2 * half : 0;
      left -= half;
    }
    return (rows[at] & CLASS_MASK) == wordClass ? at : -1;
  }

  /**
   * Where the word pairs end of the class whose pair is at {@code at}, and the next class's start.
   */
  int wordsEnd(int row, int at) {
    return classesEnd(row) + (at == row ? 0 : 2 * (rows[at] >>> CLASS_BITS));
  }

  /** Visits the index in {@link #rows} of each weight of one factor. */
  void forEachWeight(Factor factor, IntConsumer action) {
    for (int row = 0, end; row < rows.length; row = end) {
      int middle = classesEnd(row);
      end = wordsEnd(row, middle - 2);
      int from = factor == Factor.CLASS ? row + 2 : middle;
      int to = factor == Factor.CLASS ? middle : end;
      for (int i = from; i < to; i += 2) {
        action.accept(i + 1);
      }
    }
  }

  long features() {
    long contexts = 0;
    for (int slot = 1; slot < table.length; slot += 2) {
      contexts += table[slot] == 0 ? 0 : 1;
    }
    return rows.length / 2 - 1 - contexts;
  }
}
