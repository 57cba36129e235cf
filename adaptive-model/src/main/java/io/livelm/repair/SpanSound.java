package io.livelm.repair;

import io.livelm.english.Phones;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The sound of a span of heard words, which grows a word at a time and is compared with targets.
 */
final class SpanSound {
  /** One bit of a long stands for each phone. */
  private static final int MAX_PHONES = Long.SIZE - 1;

  private static final int PACKED_PHONES = 10;

  /** For each phone, those that the quick comparison takes for it. */
  private static final int[][] ALIKE = new int[Phones.COUNT][];

  static {
    Arrays.setAll(
        ALIKE,
        a -> IntStream.range(0, Phones.COUNT).filter(b -> Phones.cost(a, b) <= 0.46f).toArray());
  }

  private final byte[] phones = new byte[MAX_PHONES];

  /** For each phone, the places in the span that sound like it. */
  private final long[] places = new long[Phones.COUNT];

  private int length;
  private int placed;
  private long consonants;
  private long hash;
  private float rarestZipf;
  private long rising;
  private long falling;

  void clear() {
    if (placed > 0) {
      Arrays.fill(places, 0);
    }
    length = 0;
    placed = 0;
    consonants = 0;
    hash = 0;
    rarestZipf = Float.POSITIVE_INFINITY;
  }

  /** Returns false if the word is silent to us, or makes the span too long to compare. */
  boolean add(Word word) {
    if (word.phones.length == 0 || length + word.phones.length > MAX_PHONES) {
      return false;
    }
    for (byte phone : word.phones) {
      phones[length++] = phone;
      consonants = SoundIndex.withPhone(consonants, phone);
    }
    hash = word.hashAfter(hash);
    rarestZipf = Math.min(rarestZipf, word.zipf);
    return true;
  }

  /** The span's key in a {@link SoundIndex}. */
  long consonants() {
    return consonants;
  }

  /** That of its words. */
  long hash() {
    return hash;
  }

  /** The frequency of its rarest word. */
  float rarestZipf() {
    return rarestZipf;
  }

  /**
   * A pronunciation in one long: four bits of length, and six for each phone. 0 if it is longer.
   */
  static long packed(byte[] phones) {
    if (phones.length > PACKED_PHONES) {
      return 0;
    }
    long packed = 0;
    for (int i = phones.length - 1; i >= 0; i--) {
      packed = packed << 6 | phones[i];
    }
    return packed << 4 | phones.length;
  }

  /** False only if {@link #distanceTo} would be infinite. It is far quicker. */
  boolean mayMatch(long packed, float limit) {
    int other = (int) packed & 15;
    if (other == 0) {
      return length + 0.5f >= (1 - limit) * (PACKED_PHONES + 1);
    }
    float allowed = limit * Math.max(length, other) + 0.5f;
    if (Math.abs(length - other) > allowed) {
      return false;
    }
    startEdits();
    for (int i = 0; i < other; i++) {
      edit((int) (packed >>> (4 + 6 * i)) & 63);
    }
    return edits(other) <= allowed;
  }

  /** The distance to a target, or infinity if it is more than {@code limit} for each phone. */
  float distanceTo(Target target, float limit) {
    byte[] other = target.phones();
    float allowed = limit * Math.max(length, other.length);
    startEdits();
    for (byte phone : other) {
      edit(phone);
    }
    if (edits(other.length) > allowed + 0.5f) {
      return Float.POSITIVE_INFINITY;
    }
    float distance = Phones.distance(Arrays.copyOf(phones, length), other);
    return distance <= allowed ? distance : Float.POSITIVE_INFINITY;
  }

  /*
   * The edit distance when like phones count as the same, by Myers's bit-parallel method. The two
   * masks say where a column of the usual table rises and falls.
   */

  private void startEdits() {
    for (; placed < length; placed++) {
      for (int alike : ALIKE[phones[placed]]) {
        places[alike] |= 1L << placed;
      }
    }
    rising = -1;
    falling = 0;
  }

  private void edit(int phone) {
    long matches = places[phone] | falling;
    long level = (((matches & rising) + rising) ^ rising) | matches;
    long grew = (falling | ~(level | rising)) << 1 | 1;
    long shrank = (rising & level) << 1;
    rising = shrank | ~(level | grew);
    falling = grew & level;
  }

  private int edits(int otherLength) {
    long span = (1L << length) - 1;
    return otherLength + Long.bitCount(rising & span) - Long.bitCount(falling & span);
  }
}
