package io.livelm.transcripts;

import java.util.regex.Pattern;

/** Prose, of which nothing is left out. A line is a sentence, and a blank line ends a document. */
final class PlainText implements TextFormat {
  static final String NAME = "text";

  private static final Pattern NOTE =
      Pattern.compile("\\[(BLANK_AUDIO|Music|MUSIC|Applause)]$|[^\\[]*+\\[\\d\\d:\\d\\d:\\d\\d]");
  private static final Pattern CUE_TIMES = Pattern.compile("[\\d:.,]{5,20} --> \\d");

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public Editing editing() {
    return Editing.LITERAL;
  }

  @Override
  public boolean recognizes(Head head) {
    return true;
  }

  @Override
  public void read(Head head, Transcript out) {
    boolean guessed = head.options().format() == null;
    if (guessed
        && head.lines().size() > 1
        && head.lines().stream().allMatch(SpeakerLabels::mayStart)) {
      out.warnOfFile(
          "is read as plain text; if its lines start with speakers' names, add --format turns");
    }
    if (guessed && head.count(NOTE) > 0) {
      out.warnOfFile(
          "is read as plain text; to leave out times and notes such as [Music], add --format turns");
    }
    Paragraph paragraph = new Paragraph(out::addToPart);
    for (MappedText line = head.readVerbatim(); line != null; line = head.readVerbatim()) {
      String text = line.text();
      if (guessed && (text.startsWith("{\"") || CUE_TIMES.matcher(text).lookingAt())) {
        out.warnOnce("looks like JSON or captions, but is read as words since the file began so");
      }
      if (Punctuation.isBlank(text)) {
        paragraph.flush();
        out.endPart();
      } else if (head.options().joinLines()) {
        paragraph.add(line);
        continue;
      } else {
        out.addToPart(line);
      }
      out.settle(head.input().lineNumber());
    }
    paragraph.flush();
  }
}
