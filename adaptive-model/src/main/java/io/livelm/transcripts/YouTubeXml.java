package io.livelm.transcripts;

import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** YouTube's timed text: srv1 in seconds, srv2 and srv3 in milliseconds. */
final class YouTubeXml implements TextFormat {
  private static final Pattern TIMED = Pattern.compile("<text start=|<timedtext");

  @Override
  public String name() {
    return "srv";
  }

  @Override
  public boolean recognizes(Head head) {
    return List.of("transcript", "timedtext").contains(XmlInput.root(head))
        && head.lines().stream().anyMatch(line -> TIMED.matcher(line).find());
  }

  @Override
  public void read(Head head, Transcript out) {
    XmlInput.read(
        head,
        out,
        element -> {
          if (element.name().equals("text") || element.name().equals("p")) {
            Double start = seconds(element, "start", "t");
            Double end = JsonWords.end(start, seconds(element, "dur", "d"));
            Captions.turns(element.text()).forEach(turn -> out.add(turn.times(start, end)));
          }
        });
  }

  private static @Nullable Double seconds(XmlInput element, String seconds, String milliseconds) {
    Double count = ClockTimes.parse(String.valueOf(element.attribute(milliseconds)));
    return count == null
        ? ClockTimes.parse(String.valueOf(element.attribute(seconds)))
        : Double.valueOf(count / 1000);
  }
}
