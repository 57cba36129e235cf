package io.livelm.maxent;

/** A set of small numbers whose members in a short range are quick to visit. */
final class Bits {
  private final long[] words;

  Bits(int size) {
    words = new long[size / 64 + 1];
  }

  boolean has(int bit) {
    return (words[bit >>> 6] & (1L << bit)) != 0;
  }

  void flip(int bit) {
    words[bit >>> 6] ^= 1L << bit;
  }

  void set(int bit, boolean on) {
    words[bit >>> 6] = (words[bit >>> 6] & ~(1L << bit)) | ((on ? 1L : 0L) << bit);
  }

  /** The first member from {@code from} on, or else some number that is at least {@code end}. */
  int next(int from, int end) {
    for (int at = from; at < end; at = (at | 63) + 1) {
      long rest = words[at >>> 6] >>> at;
      if (rest != 0) {
        return at + Long.numberOfTrailingZeros(rest);
      }
    }
    return end;
  }
}
