package io.livelm.transcripts;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** LRC, the timed lines of lyrics, which whisper.cpp also writes. */
final class Lrc implements TextFormat {
  private static final Pattern TAG = Pattern.compile("\\[[a-z#]{1,10}:[^\\]]*+]$");
  private static final Pattern TIMES =
      Pattern.compile("\\[(\\d{1,3}:\\d\\d[.:]\\d{2,3})](?:\\[\\d{1,3}:[\\d.:]{2,6}])*+");

  @Override
  public String name() {
    return "lrc";
  }

  @Override
  public Editing editing() {
    return Editing.NO_MARKUP;
  }

  @Override
  public boolean recognizes(Head head) {
    long tags = head.count(TAG);
    long timed = head.count(TIMES);
    return timed > 0
        && tags + timed >= 0.9 * head.lines().size()
        && (tags > 0
            || head.lines().stream().anyMatch(line -> line.matches("\\[\\d+:\\d\\d\\.\\d+]\\S.*")));
  }

  @Override
  public void read(Head head, Transcript out) {
    for (MappedText read = head.readLine(); read != null; read = head.readLine()) {
      MappedText line = read.strip();
      Matcher times = TIMES.matcher(line.text());
      boolean timed = times.lookingAt();
      if (!TAG.matcher(line.text()).matches()) {
        Double start =
            timed ? ClockTimes.parse(times.group(1).replaceAll(":(\\d+):", ":$1.")) : null;
        MappedText text = Markup.remove(line.from(timed ? times.end() : 0));
        out.add(new Heard(text, Heard.Ending.BY_MARK).times(start, null));
      }
      out.settle(head.input().lineNumber());
    }
  }
}
