package io.livelm.repair;

import java.util.List;
import java.util.Locale;

/**
 * One span of a text, and what replaces it.
 *
 * @param offset where {@code from} begins, in code points of the text that was heard
 * @param probability the chance that {@code to} is what was said
 */
public record Repair(String from, String to, int offset, double probability, Source source) {
  /** Where the new words came from. */
  public enum Source {
    HINT,
    CORRECTION,
    DOCUMENT,
    PROFILE;

    /** The name in answers. */
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Makes repairs, which are in the order of their offsets and do not overlap. */
  public static String apply(String heard, List<Repair> repairs) {
    StringBuilder text = new StringBuilder();
    int done = 0;
    int start = 0;
    int offset = 0;
    for (Repair repair : repairs) {
      start = heard.offsetByCodePoints(start, repair.offset - offset);
      offset = repair.offset;
      text.append(heard, done, start).append(repair.to);
      done = start + repair.from.length();
    }
    return text.append(heard, done, heard.length()).toString();
  }
}
