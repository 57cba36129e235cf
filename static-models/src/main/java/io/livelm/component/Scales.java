package io.livelm.component;

/** Cheap logarithmic scales for counts and distances. They give the same bits on every machine. */
public final class Scales {
  private Scales() {}

  /** The base-2 logarithm of a positive number, exact at powers of two and linear in between. */
  public static float log2(float x) {
    return (Float.floatToRawIntBits(x) - 0x3F800000) * 0x1p-23f;
  }

  /**
   * About e to the power of {@code x}, for x from -80 to 80: the inverse of {@link #log2}. It is up
   * to 6% too large, which does no harm to weights that are fitted through it and then normalized.
   */
  public static float exp(float x) {
    // From 256 to 512, a float's last 23 bits are 8 of the whole part and 15 of the fraction.
    return Float.intBitsToFloat(Float.floatToRawIntBits(x * 1.442695f + (256 + 127)) << 9 >>> 1);
  }

  /** 0 for 0, 1 for 1, 2 for 2 and 3, 3 for 4 to 7, and so on. */
  public static int octave(int n) {
    return 32 - Integer.numberOfLeadingZeros(n);
  }

  /** 0 to 3 for themselves, then two steps an octave: 4 for 4 and 5, 5 for 6 and 7, and so on. */
  public static int halfOctave(int n) {
    return n < 2 ? n : (Float.floatToRawIntBits(n) >> 22) - 254;
  }
}
