package io.livelm.transcripts;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The time, the name, or both, with which a line of a transcript starts.
 *
 * @param length where the line's speech starts
 * @param plain whether it is only a bare time before text, as a verse or a timetable has too
 */
record TurnHeading(
    @Nullable String speaker,
    @Nullable Double start,
    @Nullable Double end,
    int length,
    boolean plain) {
  private static final String CLOCK = "(?!\\d+:\\d(?![\\d:]))" + ClockTimes.CLOCK;
  private static final String TIME = "(?:" + CLOCK + "|\\d{1,6}(?:\\.\\d{1,9}s?|s))";
  private static final String UNTIL = "\\s*+(?:-{1,2}>|[-\u2013\u2192])\\s*+";

  /** Seconds are a time only as a range, and only before a bracket or a colon. */
  private static final String SPAN =
      "(?<start>"
          + CLOCK
          + "|"
          + TIME
          + "(?="
          + UNTIL
          + TIME
          + "\\s*+[\\]):]))"
          + "(?:"
          + UNTIL
          + "(?<end>"
          + TIME
          + "))?";

  private static final Pattern TIME_FIRST =
      Pattern.compile(
          "(?:\\*\\*)?(?<open>[\\[(])?\\s*+"
              + SPAN
              + "(?:\\s*+[\\])]|(?![^\\s:]))(?:\\*\\*)?(?:\\s*+[:|\u2013-](?!\\S))?\\s*+");

  private static final Pattern NAME_FIRST =
      Pattern.compile(
          "(?:#{1,6} )?(?:\\*\\*|\\[)?(?<name>[^\\s\\[*:][^\\[\\]*:]{0,63}?)]?:?(?:\\*\\*)?"
              + "(?<gap>\\s++)(?:[-|\u2022] )?(?<open>[\\[(])?"
              + SPAN
              + "(?: ?[AP]M)?(?:[\\])]|(?![^\\s:]))(?<colon>:)?(?:\\*\\*)?\\s*+");

  /** YouTube's panel says each time again for screen readers. */
  static final String SPELLED_TIME = "(?:\\d{1,2} (?:hours?|minutes?|seconds?)(?:, )?){1,3}";

  /** A browser can copy that panel with no space after a time. */
  private static final Pattern GLUED =
      Pattern.compile(
          "(\\d{1,2}(?::\\d\\d){1,2})(?:" + SPELLED_TIME + "|(?![ap]m\\b)(?=[\\p{L}\\[]))");

  /** A meeting's date and time of day are no heading. */
  private static final Pattern DATE = Pattern.compile("\\b(?:19|20)\\d\\d\\b|\\d/\\d");

  /** The line's heading, if it has one. {@code labels} knows the file's names. */
  static @Nullable TurnHeading of(String line, SpeakerLabels labels) {
    TurnHeading timed = timed(line);
    if (timed != null && timed.speaker != null) {
      return timed;
    }
    int from = timed == null ? 0 : timed.length;
    String rest = line.substring(from);
    SpeakerLabels.Label label =
        SpeakerLabels.isAnonymous(rest)
            ? new SpeakerLabels.Label(rest, rest.length())
            : labels.find(rest, false);
    if (label == null) {
      return timed;
    }
    return new TurnHeading(
        label.name(),
        timed == null ? null : timed.start,
        timed == null ? null : timed.end,
        from + label.end(),
        false);
  }

  /** The heading as far as its time, if it has one. */
  static @Nullable TurnHeading timed(String line) {
    Matcher time = TIME_FIRST.matcher(line);
    if (time.lookingAt()) {
      boolean plain =
          time.group("open") == null && !time.group().contains(">") && time.end() < line.length();
      return from(time, null, plain);
    }
    Matcher glued = GLUED.matcher(line);
    if (glued.lookingAt()) {
      return new TurnHeading(null, ClockTimes.parse(glued.group(1)), null, glued.end(), true);
    }
    Matcher name = NAME_FIRST.matcher(line);
    if (!name.lookingAt() || DATE.matcher(name.group("name")).find()) {
      return null;
    }
    boolean alone = name.end() == line.length();
    boolean wide = name.group("gap").length() > 1;
    boolean setOff = name.group("open") != null && (alone || line.contains(": "));
    // Two spaces and then the end of the line are how Otter and Teams set off any name.
    boolean isHeading =
        SpeakerLabels.isName(name.group("name"))
            ? alone || wide || setOff || SpeakerLabels.isAnonymous(name.group("name"))
            : alone && (wide || line.startsWith("[") || name.group("colon") != null);
    String speaker = name.group("name").strip();
    if (isHeading) {
      return from(name, speaker, false);
    }
    boolean fullName = speaker.contains(" ") && SpeakerLabels.isName(speaker);
    return fullName && Character.isUpperCase(line.charAt(name.end()))
        ? from(name, speaker, true)
        : null;
  }

  private static TurnHeading from(Matcher match, @Nullable String speaker, boolean plain) {
    String end = match.group("end");
    return new TurnHeading(
        speaker,
        ClockTimes.parse(match.group("start")),
        end == null ? null : ClockTimes.parse(end),
        match.end(),
        plain);
  }
}
