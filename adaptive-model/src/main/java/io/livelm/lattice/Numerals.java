package io.livelm.lattice;

/** Reads the numbers of a lattice, more strictly than Java does. */
final class Numerals {
  /** No real score comes near this, and sums of smaller ones stay exact enough to compare. */
  private static final double MAX_MAGNITUDE = 1e12;

  private Numerals() {}

  /** The value of a string of digits, at most {@link Integer#MAX_VALUE}, or -1 for other text. */
  static int whole(String text) {
    long value = text.isEmpty() ? -1 : 0;
    for (int i = 0; i < text.length(); i++) {
      int digit = text.charAt(i) - '0';
      if (digit < 0 || digit > 9) {
        return -1;
      }
      value = Math.min(10 * value + digit, Integer.MAX_VALUE);
    }
    return (int) value;
  }

  /** The value of a decimal number of a sane size, or NaN for other text. */
  static double decimal(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if ((c < '0' || c > '9') && c != '.' && c != '-' && c != '+' && c != 'e' && c != 'E') {
        return Double.NaN;
      }
    }
    try {
      double value = Double.parseDouble(text);
      return Math.abs(value) <= MAX_MAGNITUDE ? value : Double.NaN;
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }
}
