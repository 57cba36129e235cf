package io.livelm.transcripts;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * TTML, also known as DFXP, with its profiles IMSC, EBU-TT and iTT. Each paragraph is a caption.
 */
final class Ttml implements TextFormat {
  private static final Pattern OFFSET =
      Pattern.compile("(\\d{1,18}(?:\\.\\d{1,9})?)(h|m|s|ms|f|t)");

  private final RollingLines rolling = new RollingLines();
  private double ticksPerSecond = 1;
  private double framesPerSecond = 30;
  private boolean inBody;

  @Override
  public String name() {
    return "ttml";
  }

  @Override
  public boolean recognizes(Head head) {
    return XmlInput.root(head).equals("tt") && String.join(" ", head.lines()).contains("body");
  }

  @Override
  public void read(Head head, Transcript out) {
    XmlInput.read(head, out, element -> read(element, out));
  }

  private void read(XmlInput element, Transcript out) {
    if (element.name().equals("tt")) {
      ticksPerSecond = rate(element.attribute("tickRate"), ticksPerSecond);
      framesPerSecond = rate(element.attribute("frameRate"), framesPerSecond);
    }
    inBody |= element.name().equals("body");
    if (inBody && element.name().equals("p")) {
      Double start = seconds(element.attribute("begin"));
      Double given = seconds(element.attribute("end"));
      Double end = given == null ? JsonWords.end(start, seconds(element.attribute("dur"))) : given;
      String agent = element.attribute("agent");
      for (Heard turn :
          Captions.turns(element.text(), lines -> rolling.repeated(lines, "", start, end, out))) {
        out.add(turn.times(start, end).speaker(turn.speaker == null ? agent : turn.speaker));
      }
    }
  }

  private static double rate(@Nullable String text, double usual) {
    return text != null && text.matches("[1-9]\\d{0,11}") ? Double.parseDouble(text) : usual;
  }

  private @Nullable Double seconds(@Nullable String time) {
    Matcher offset = OFFSET.matcher(String.valueOf(time));
    if (!offset.matches()) {
      return time == null ? null : ClockTimes.parse(time);
    }
    double count = Double.parseDouble(offset.group(1));
    return switch (offset.group(2)) {
      case "h" -> count * 3600;
      case "m" -> count * 60;
      case "ms" -> count / 1000;
      case "f" -> count / framesPerSecond;
      case "t" -> count / ticksPerSecond;
      default -> count;
    };
  }
}
