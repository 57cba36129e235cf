package io.livelm.transcripts;

import static java.util.Objects.requireNonNullElse;

import io.livelm.text.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * SRT, WebVTT and SubViewer: a line of times, and then lines of text. Each cue is a final, and ends
 * a sentence if its punctuation does.
 */
final class Subtitles implements TextFormat {
  private static final String TIME = "-?(" + ClockTimes.CLOCK + ")";
  private static final Pattern ARROW =
      Pattern.compile(TIME + "\\s*+-->\\s*+" + TIME + "(?:\\s.*)?");
  private static final Pattern COMMA = Pattern.compile(TIME + "(?<=\\.\\d{2,3})," + TIME);
  private static final Pattern SETTINGS = Pattern.compile("(\\s+[\\w-]+:\\S+)*+");
  private static final Pattern FIRST_SETTING = Pattern.compile("[\\w-]++:\\S|[a-z]++:");
  private static final Pattern LIKE_TIMES =
      Pattern.compile("-?\\d+:\\d+[:.,]\\d.*(->|[-,] ?\\d+:\\d).*|.{0,16}-->.*\\d:\\d.*");
  private static final Pattern NO_SPEECH = Pattern.compile("(WEBVTT|NOTE|STYLE|REGION)(\\s.*)?");
  private static final Pattern NUMBER = Pattern.compile("\\d+");
  private static final int MAX_CUE_LINES = 1000;
  private static final int MAX_CUE_CHARS = 1 << 20;
  private static final int MAX_TITLE_LINES = 4;

  private final String name;
  private final Pattern timing;
  private final RollingLines rolling = new RollingLines();
  private final List<MappedText> cue = new ArrayList<>();
  private Captions captions = new Captions(List.of());
  private boolean namesOnOwnLines;
  private boolean timed;
  private boolean anyText;
  private double start;
  private double end;
  private long cueChars;

  private Subtitles(String name, Pattern timing) {
    this.name = name;
    this.timing = timing;
  }

  static Subtitles webVtt() {
    return new Subtitles("vtt", ARROW);
  }

  static Subtitles srt() {
    return new Subtitles("srt", ARROW);
  }

  static Subtitles subViewer() {
    return new Subtitles("sbv", COMMA);
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Editing editing() {
    return name.equals("vtt") ? Editing.ENTITIES : Editing.NO_MARKUP;
  }

  @Override
  public boolean recognizes(Head head) {
    if (name.equals("vtt")) {
      return head.line(0).startsWith("WEBVTT");
    } else if (name.equals("sbv") && head.line(0).equals("[INFORMATION]")) {
      return head.count(timing) > 0;
    }
    boolean numbered = NUMBER.matcher(head.line(0)).matches();
    if (numbered && name.equals("srt") && head.line(1).matches("-?\\d+:.*-->.*")) {
      return true;
    }
    return isTimesAlone(head.line(0))
        || (head.lines().stream().limit(MAX_TITLE_LINES + 2).anyMatch(this::isTimesAlone)
            && head.mostly(timing, 0.15)
            && head.count(timing) > 1);
  }

  private boolean isTimesAlone(String line) {
    Matcher times = timing.matcher(line);
    return times.matches() && SETTINGS.matcher(line.substring(times.end(2))).matches();
  }

  @Override
  public void read(Head head, Transcript out) {
    sample(head.lines());
    boolean inCue = false;
    boolean skipping = false;
    for (MappedText line = head.readLine(); line != null; line = head.readLine()) {
      String text = line.strip().text();
      if (isTimes(text, out)) {
        // The cue before may lack its empty line, and then has this one's number.
        if (!cue.isEmpty() && NUMBER.matcher(cue.get(cue.size() - 1).strip().text()).matches()) {
          cue.remove(cue.size() - 1);
        }
        emit(out, head.input().lineNumber() - 1);
        inCue = true;
        skipping = false;
        startCue(line.strip(), out);
      } else if (text.isEmpty()) {
        // A line of spaces can be a cue's first, but after that it was meant to be empty.
        inCue &= !line.isEmpty() && cue.isEmpty();
        skipping = false;
        emit(out, head.input().lineNumber());
      } else if (inCue) {
        add(line, out);
      } else if (skipping || (name.equals("vtt") && NO_SPEECH.matcher(text).matches())) {
        skipping = true;
      } else if (isStraySpeech(text, head.input().peekText(), out)) {
        add(line, out);
      }
    }
    emit(out, head.input().lineNumber());
  }

  private void sample(List<String> lines) {
    List<String> starts = new ArrayList<>();
    boolean twoLinesEach = true;
    for (int i = 1; i < lines.size(); i++) {
      if (timing.matcher(lines.get(i - 1)).matches()) {
        starts.add(Markup.remove(MappedText.unmapped(lines.get(i))).text());
        String next = i + 1 < lines.size() ? lines.get(i + 1) : "";
        twoLinesEach &= !timing.matcher(next).matches() && !NUMBER.matcher(next).matches();
      }
    }
    captions = new Captions(starts);
    // So Teams writes a transcript that is copied out of Word.
    namesOnOwnLines =
        twoLinesEach
            && timing.matcher(lines.isEmpty() ? "" : lines.get(0)).matches()
            && SpeakerLabels.areNames(starts);
  }

  private boolean isTimes(String line, Transcript out) {
    if (line.indexOf(':') < 0) {
      return false;
    } else if (timing.matcher(line).matches()) {
      return true;
    } else if (line.contains("-->")
        && line.length() < 200
        && line.matches("-?\\d+:.*|.*--> ?\\d+:\\d.*")) {
      throw wrongTimes(out);
    }
    return false;
  }

  private InputException wrongTimes(Transcript out) {
    return out.error(
        "a cue's times must look like "
            + (name.equals("sbv") ? "0:00:01.000,0:00:02.500" : "00:00:01,000 --> 00:00:02,500"));
  }

  private void startCue(MappedText line, Transcript out) {
    if (!anyText) {
      rolling.clear();
    }
    anyText = false;
    Matcher times = timing.matcher(line.text());
    timed = times.matches();
    start = requireNonNullElse(ClockTimes.parse(times.group(1)), 0.0);
    end = requireNonNullElse(ClockTimes.parse(times.group(2)), 0.0);
    // Scripts write a cue's text where its settings belong.
    MappedText rest = line.from(times.end(2)).strip();
    if (!rest.isEmpty() && !FIRST_SETTING.matcher(rest.text()).lookingAt()) {
      add(rest, out);
    }
  }

  /** Text between cues is the next one's name, or else more of the last one after an empty line. */
  private boolean isStraySpeech(String text, @Nullable String following, Transcript out) {
    String next = following == null ? "" : MappedText.unmapped(following).plain().strip().text();
    if (text.length() < 200 && LIKE_TIMES.matcher(text).matches()) {
      throw wrongTimes(out);
    } else if (NUMBER.matcher(text).matches()) {
      return timed && NUMBER.matcher(next).matches();
    } else if (!timed) {
      if (following == null && !name.equals("vtt")) {
        throw out.error("no cue was found; its times look like 00:00:01,000 --> 00:00:02,500");
      } else if (!text.startsWith("[") && !timing.matcher(next).matches()) {
        out.warnOnce("the text before the first cue is not read");
      }
      return false;
    }
    return !(timing.matcher(next).matches() && (name.equals("vtt") || !text.contains(" ")));
  }

  private void add(MappedText line, Transcript out) {
    if (line.text().startsWith("{\"") || line.text().contains("#xywh=")) {
      throw out.error("the cue has JSON or a picture's address; give the track with the captions");
    }
    cue.add(line);
    anyText = true;
    cueChars += line.length();
    if (cue.size() > MAX_CUE_LINES || cueChars > MAX_CUE_CHARS) {
      throw out.error("a cue has over 1,000 lines or a million characters");
    }
  }

  private void emit(Transcript out, long lastLine) {
    if (cue.isEmpty()) {
      return;
    }
    List<Captions.Line> lines = new ArrayList<>();
    for (MappedText marked : cue) {

      Captions.Line line = Captions.Line.of(marked);
      if (!line.isEmpty()) {
        lines.add(line);
      }
    }
    if (namesOnOwnLines && lines.size() > 1) {
      lines.set(0, new Captions.Line(MappedText.unmapped(""), lines.get(0).text().text()));
    }
    int repeated =
        rolling.repeated(
            lines.stream().map(Captions.Line::text).toList(),
            cue.stream().map(MappedText::text).collect(Collectors.joining("\n")),
            start,
            end,
            out);
    for (Heard turn : captions.turns(lines.subList(repeated, lines.size()))) {
      String text = turn.text.text();
      boolean oneWord = !text.contains(" ");
      out.add(
          turn.times(start, end)
              .words(
                  oneWord
                      ? List.of(new SpokenWord(text, start, end, null, turn.speaker))
                      : List.of()));
    }
    out.settle(lastLine);
    cue.clear();
    cueChars = 0;
  }
}
