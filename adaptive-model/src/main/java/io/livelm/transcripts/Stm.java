package io.livelm.transcripts;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** NIST's STM: {@code recording channel speaker start end [<labels>] words}. */
final class Stm implements TextFormat {
  private static final Pattern LINE =
      Pattern.compile(
          "\\S++\\s++(?:[A-Z]|NA|\\d)\\s++(?![\\d.]++\\s++[\\d.]++\\s++\\D)\\S++\\s++\\d++(?:\\.\\d++)?\\s++\\d++(?:\\.\\d++)?(?:\\s++\\D|\\s++\\d++\\s++\\D|$)");

  private static final Pattern NO_WORD =
      Pattern.compile(
          "(?i)^<(?!unk>)[^<>\\s]*+>|ignore_time_segment_in_scoring|(?<=\\S)\\(\\d++\\)|\\(?%hesitation\\)?");

  /** Either of two wordings counts as right, and the first is taken. */
  private static final Pattern CHOICE = Pattern.compile("\\{([^{}/]{0,200}+)/[^{}]{0,200}+}");

  private final NistLines lines = new NistLines();

  @Override
  public String name() {
    return "stm";
  }

  @Override
  public boolean recognizes(Head head) {
    return LINE.matcher(NistLines.first(head)).lookingAt()
        && head.count(NistLines.FRACTION) > 0
        && head.count(LINE) + head.count(Pattern.compile(NistLines.COMMENT))
            >= 0.8 * head.lines().size();
  }

  @Override
  public void read(Head head, Transcript out) {
    NistLines.read(
        head,
        6,
        fields -> {
          if (fields.length < 5) {
            throw out.error(
                "an STM line needs a recording, a channel, a speaker, a start and an end");
          }
          out.add(
              Heard.sentence(fields.length == 5 ? "" : speech(fields[5]))
                  .recording(fields[0])
                  .channel(lines.channel(fields[0], fields[1]))
                  .speaker(fields[2])
                  .times(
                      NistLines.number(fields[3], "the start in an STM line", out),
                      NistLines.number(fields[4], "the end in an STM line", out)));
        });
  }

  private static String speech(String text) {
    return CHOICE
        .matcher(NO_WORD.matcher(text).replaceAll(""))
        .replaceAll(choice -> Matcher.quoteReplacement(choice.group(1).strip()));
  }
}
