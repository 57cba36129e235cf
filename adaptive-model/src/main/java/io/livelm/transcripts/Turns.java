package io.livelm.transcripts;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A transcript as text, in which names, times or both head the turns: on the speech's own line, or
 * on one above it. Blank lines part turns, not documents.
 */
final class Turns implements TextFormat {
  private static final Pattern SPELLED_TIME = Pattern.compile(TurnHeading.SPELLED_TIME);

  private static final Pattern NEW_SPEAKER = Pattern.compile(">>++");

  private @Nullable String speaker;
  private @Nullable Double start;
  private @Nullable Double end;
  private boolean timed;

  @Override
  public String name() {
    return "turns";
  }

  @Override
  public Editing editing() {
    return Editing.LITERAL;
  }

  @Override
  public boolean recognizes(Head head) {
    return new TurnLayout(head).hasTurns();
  }

  @Override
  public void read(Head head, Transcript out) {
    TurnLayout layout = new TurnLayout(head);
    boolean plainTimes = layout.hasPlainTimes() || head.options().format() != null;
    boolean nameLines = layout.hasNameLines();
    boolean namesAfterTimes = layout.hasNamesAfterTimes();
    int title = layout.titleLines();
    if (title > 0) {
      out.warnOfFile(
          "lines above the first name or time, taken for a title and not read: " + title);
    }
    Paragraph paragraph = new Paragraph(text -> add(text, out));
    boolean afterBareTime = false;
    for (MappedText read = head.readLine(); read != null; read = head.readLine()) {
      MappedText line = read.strip();
      String text = line.text();
      if (text.isEmpty() || TurnLayout.isNoSpeech(text) || (title > 0 && title-- > 0)) {
        paragraph.flush();
        continue;
      }
      TurnHeading heading = layout.heading(text);
      if (heading != null && (plainTimes || !heading.plain())) {
        paragraph.flush();
        begin(heading);
        line = line.from(heading.length());
        afterBareTime = line.isEmpty() && heading.speaker() == null;
        if (namesAfterTimes && heading.speaker() == null && SpeakerLabels.isName(line.text())) {
          speaker = line.text();
          timed = false;
          continue;
        }
      } else if (afterBareTime && (nameLines || SPELLED_TIME.matcher(text).matches())) {
        speaker = nameLines ? text : speaker;
        afterBareTime = false;
        continue;
      } else {
        afterBareTime = false;
      }
      if (head.options().joinLines()) {
        paragraph.add(line);
      } else {
        add(line, out);
        out.settle(head.input().lineNumber());
      }
    }
    paragraph.flush();
  }

  private void begin(TurnHeading heading) {
    speaker = heading.speaker() == null ? speaker : heading.speaker();
    if (heading.start() != null) {
      start = heading.start();
      end = heading.end();
      timed = heading.speaker() == null;
    }
  }

  /** Text under a bare time was cut by the clock. Under a name, it was cut where it ended. */
  private void add(MappedText text, Transcript out) {
    if (!text.isEmpty()) {
      Heard.Ending ending = timed ? Heard.Ending.BY_MARK : Heard.Ending.PAUSE;
      out.add(
          new Heard(text.cut(NEW_SPEAKER, mark -> true), ending)
              .speaker(speaker)
              .times(start, end));
      start = null;
      end = null;
    }
  }
}
