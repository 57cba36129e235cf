package io.livelm.maxent;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;

/**
 * A kind of context, written as the distances back of its parts: "w1 w2" is the last two words, and
 * "w1 c2" is the last word with the class of the one before it. One that ends in "for classes" has
 * no say in the choice of a word within its class.
 */
final class Template {
  /** The furthest back that a context reaches. */
  static final int REACH = 5;

  private static final String FOR_CLASSES = " for classes";

  final boolean choosesWords;

  private final String text;

  /** Indexes into an array that has the symbol and then the class of each token, latest first. */
  private final int[] parts;

  Template(String text) {
    this.text = text;
    choosesWords = !text.endsWith(FOR_CLASSES);
    parts =
        Arrays.stream(text.replace(FOR_CLASSES, "").split(" "))
            .mapToInt(part -> 2 * (part.charAt(1) - '1') + (part.charAt(0) == 'c' ? 1 : 0))
            .toArray();
  }

  static boolean isValid(String text) {
    return text.matches("[wc][1-5]( [wc][1-5]){0,9}(" + FOR_CLASSES + ")?");
  }

  /** A hash of this template's context. {@code recent} is laid out as {@link #parts} says. */
  long hash(int[] recent) {
    long hash = 0;
    for (int part : parts) {
      hash = (hash + recent[part] + 1) * 0x9E3779B97F4A7C15L;
    }
    return HashCommon.mix(hash ^ hash >>> 32);
  }

  @Override
  public String toString() {
    return text;
  }
}
