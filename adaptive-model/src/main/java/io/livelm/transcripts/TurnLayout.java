package io.livelm.transcripts;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What the start of a file says about how its turns are headed, and whether it has turns at all.
 */
final class TurnLayout {
  /** What exporters and recognizers print around the speech. */
  private static final Pattern NO_SPEECH =
      Pattern.compile(
          """
          (?x) Transcribed\\ by\\ https?://\\S++ | [^:]{1,64}\\ (?:started|stopped)\\ transcription
          | (?:Meeting|Transcription)\\ ended\\ after\\ \\d\\d:\\d\\d:\\d\\d .{0,4}
          | (?: (?:whisper|ggml|system|output)_\\w++ | main | log_mel_spectrogram ) \\s*+ : \\s .*
          | Detect(?:ing|ed)\\ language .*""");

  /** A name and a time as Zoom, Otter and Teams set them, and as no verse is cited. */
  private static final Pattern EXPORTED_HEADING =
      Pattern.compile("\\S[^:]{0,64}(?:] |  )\\d{1,2}:\\d\\d(?::\\d\\d)?");

  private static final int MAX_TITLE_LINES = 15;
  private static final int MAX_TITLE_CHARS = 200;

  private final List<String> lines;
  private final SpeakerLabels labels;
  private final Set<String> loneNames;
  private final List<String> afterTimes = new ArrayList<>();
  private final List<TurnHeading> timed = new ArrayList<>();
  private final List<String> afterBareTimes = new ArrayList<>();

  TurnLayout(Head head) {
    lines = head.lines().stream().filter(line -> !isNoSpeech(line)).toList();
    List<String> starts = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i);
      TurnHeading heading = TurnHeading.timed(line);
      if (heading != null) {
        timed.add(heading);
        afterTimes.add(line.substring(heading.length()));
      }
      if (heading == null || (heading.speaker() == null && heading.length() < line.length())) {
        starts.add(line.substring(heading == null ? 0 : heading.length()));
      } else if (heading.speaker() == null && i + 1 < lines.size()) {
        afterBareTimes.add(lines.get(i + 1));
      }
    }
    labels = new SpeakerLabels(starts);
    loneNames = loneNames(lines);
  }

  /** The names that head turns on lines of their own, if the file is laid out so. */
  private static Set<String> loneNames(List<String> lines) {
    List<String> names = new ArrayList<>();
    for (int i = 0; i + 1 < lines.size(); i++) {
      if (SpeakerLabels.standsAlone(lines.get(i)) && !SpeakerLabels.standsAlone(lines.get(i + 1))) {
        names.add(lines.get(i));
      }
    }
    Set<String> distinct = Set.copyOf(names);
    boolean takeTurns =
        distinct.size() > 1
            && (names.size() >= 2 * distinct.size()
                || distinct.stream().allMatch(SpeakerLabels::isAnonymous));
    return takeTurns && names.size() >= 0.2 * lines.size() ? distinct : Set.of();
  }

  /** The line's heading, if it has one. */
  @Nullable TurnHeading heading(String line) {
    if (loneNames.contains(line)) {
      return new TurnHeading(line, null, null, line.length(), false);
    }
    return TurnHeading.of(line, labels);
  }

  static boolean isNoSpeech(String line) {
    return line.length() < 400 && NO_SPEECH.matcher(line).matches();
  }

  boolean hasTurns() {
    if (lines.isEmpty()) {
      return false;
    }
    List<String> telling = lines.stream().filter(labels::isTelling).toList();
    long labelled = telling.size();
    long candidates =
        lines.stream()
            .filter(line -> SpeakerLabels.mayStart(line) || labels.isTelling(line))
            .count();
    long speakers = telling.stream().map(line -> line.split("[]:\uFF1A]", 2)[0]).distinct().count();
    boolean dense =
        labelled >= 2 && candidates >= 0.5 * lines.size() && labelled >= 0.5 * candidates;
    // Wrapped lines make labels rare, and then they must be plainer than a list's headings are.
    long plain = telling.stream().filter(SpeakerLabels::startsPlainly).count();
    boolean wrapped = plain >= 4 && plain >= 0.1 * lines.size() && plain >= 0.7 * candidates;
    // Tokenized prose sets a colon off by spaces, and may start each line with one title.
    boolean monologue = candidates >= 0.9 * lines.size() && !lines.get(0).contains(" : ");
    return SpeakerLabels.startsAnonymously(lines.get(0))
        || (dense && (speakers > 1 || monologue || plain > 1))
        || (wrapped && speakers > 1)
        || !loneNames.isEmpty()
        || hasTimes()
        || hasPlainTimes();
  }

  private boolean hasTimes() {
    List<TurnHeading> marked = timed.stream().filter(heading -> !heading.plain()).toList();
    if (marked.isEmpty() || marked.size() < 0.1 * lines.size() || !rise(marked)) {
      return false;
    }
    TurnHeading first = marked.get(0);
    boolean unmistakable =
        first.speaker() == null
            ? first.end() != null || isAtTheStart(first) || lines.get(0).startsWith("[")
            : isAtTheStart(first)
                || SpeakerLabels.isAnonymous(first.speaker())
                || lines.stream().filter(EXPORTED_HEADING.asMatchPredicate()).count() > 1;
    // "John 3:16" looks like a heading too, but one speaker does not take every turn.
    long speakers = marked.stream().map(TurnHeading::speaker).distinct().count();
    return marked.size() == 1
        ? unmistakable && TurnHeading.timed(lines.get(0)) != null
        : unmistakable
            || (speakers > 1 && speakers < marked.size())
            || (first.speaker() == null && marked.size() > 4);
  }

  /** Whether a bare time before a line's text is a heading here. */
  boolean hasPlainTimes() {
    long plain = timed.stream().filter(TurnHeading::plain).count();
    return plain >= 2
        && timed.size() >= (hasNamesAfterTimes() ? 0.1 : 0.4) * lines.size()
        && plain >= 0.5 * timed.size()
        && rise(timed)
        && (isAtTheStart(timed.get(0))
            || lines.stream().filter(line -> line.matches("\\d+:\\d\\d:\\d\\d\\b.*")).count()
                >= plain);
  }

  private static boolean isAtTheStart(TurnHeading heading) {
    return requireNonNullElse(heading.start(), 0.0) < 60;
  }

  private static boolean rise(List<TurnHeading> headings) {
    int falls = 0;
    for (int i = 1; i < headings.size(); i++) {
      double before = requireNonNullElse(headings.get(i - 1).start(), 0.0);
      falls += requireNonNullElse(headings.get(i).start(), 0.0) < before ? 1 : 0;
    }
    return falls <= 0.1 * headings.size();
  }

  /** Whether a time alone on its line is followed by a name alone on the next. */
  boolean hasNameLines() {
    return SpeakerLabels.areNames(afterBareTimes) && lines.size() >= 3 * afterBareTimes.size() - 1;
  }

  /** Whether a time has a name beside it, and the speech below, as Word writes it. */
  boolean hasNamesAfterTimes() {
    return lines.size() >= 2 * timed.size() && SpeakerLabels.areNames(afterTimes);
  }

  /** How many lines with text stand above the first turn as a title. Long text there is speech. */
  int titleLines() {
    for (int i = 0; i < Math.min(lines.size(), MAX_TITLE_LINES + 1); i++) {
      String line = lines.get(i);
      TurnHeading heading = TurnHeading.timed(line);
      if ((heading != null && (!heading.plain() || hasPlainTimes()))
          || labels.find(line, false) != null
          || loneNames.contains(line)) {
        return i;
      } else if (line.length() > MAX_TITLE_CHARS && !lines.contains("SUMMARY KEYWORDS")) {
        break;
      }
    }
    return 0;
  }
}
