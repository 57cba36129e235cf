package io.livelm.transcripts;

import static java.util.Objects.requireNonNullElse;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Times as captions and transcripts write them: {@code 1:02}, {@code 00:01:02,500}, {@code 62.5s}.
 */
final class ClockTimes {
  /** Hours are optional. A fourth field counts frames. */
  static final String CLOCK = "\\d{1,4}:\\d{1,2}(?::\\d{1,2}(?:[:;]\\d{2,3})?)?(?:[.,]\\d{1,9})?";

  private static final Pattern TIME =
      Pattern.compile("(?:(?:(\\d{1,4}):)??(\\d{1,4}):)?(\\d{1,12})(?:[.,](\\d{1,18}))?s?");

  private static final Pattern FRAMES = Pattern.compile("(\\d+:\\d+:\\d+)[:;](\\d{3})?.*");

  private ClockTimes() {}

  /** Seconds, or null if this is no time. Frames are left out, as their rate is not known. */
  static @Nullable Double parse(String text) {
    Matcher time = TIME.matcher(text.strip());
    if (!time.matches()) {
      Matcher frames = FRAMES.matcher(text.strip());
      if (!frames.matches()
          || !time.reset(frames.group(1) + "." + requireNonNullElse(frames.group(2), "0"))
              .matches()) {
        return null;
      }
    }
    long minutes = 60 * field(time, 1) + field(time, 2);
    return Double.valueOf(
        (60 * minutes + field(time, 3)) + "." + requireNonNullElse(time.group(4), "0"));
  }

  private static long field(Matcher time, int group) {
    return Long.parseLong(requireNonNullElse(time.group(group), "0"));
  }
}
