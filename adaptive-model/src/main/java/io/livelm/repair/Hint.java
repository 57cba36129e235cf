package io.livelm.repair;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A hint as a user writes it: {@code Okonkwo}, or {@code Okonkwo = oh conk woe}.
 *
 * @param soundsLike how the recognizer tends to write it, or nothing
 */
record Hint(String spelling, String soundsLike) {
  /** With no space beside it, the sign is part of the spelling, as in "E=mc2". */
  private static final Pattern SIGN = Pattern.compile("\\s=|=\\s");

  private static final Pattern BLANKS = Pattern.compile("[\\p{Z}\\p{Cc}\\uFEFF]+");

  /** A sign with no spelling before it is only punctuation. */
  private static final Pattern STRAY_SIGN = Pattern.compile("^[= ]*= ");

  static Hint parse(String text) {
    String line = STRAY_SIGN.matcher(BLANKS.matcher(text).replaceAll(" ").strip()).replaceFirst("");
    Matcher sign = SIGN.matcher(line);
    return sign.find()
        ? new Hint(line.substring(0, sign.start()).strip(), line.substring(sign.end()).strip())
        : new Hint(line.strip(), "");
  }

  /** What {@link #parse} reads. */
  @Override
  public String toString() {
    return soundsLike.isEmpty() ? spelling : spelling + " = " + soundsLike;
  }
}
