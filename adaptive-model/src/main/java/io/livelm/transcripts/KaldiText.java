package io.livelm.transcripts;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The {@code text} of a Kaldi or ESPnet data folder, and LibriSpeech's: an id, then a sentence. */
final class KaldiText implements TextFormat {
  private static final Pattern ID = Pattern.compile("(\\S++)\\s*+");

  /** What the folder's other files have after the id: a path, a speaker, times or a command. */
  private static final Pattern NO_SPEECH =
      Pattern.compile("\\S++\\s++(?:\\S*[\\d/]\\S*+(?:\\s++[-\\d.]++)*+|.*\\|)$");

  @Override
  public String name() {
    return "kaldi";
  }

  @Override
  public Editing editing() {
    return Editing.LITERAL;
  }

  @Override
  public boolean recognizes(Head head) {
    return hasIds(head)
        && !head.mostly(NO_SPEECH, 0.8)
        && !head.mostly(Pattern.compile("\\S++$"), 1);
  }

  static boolean hasIds(Head head) {
    return UtteranceIds.areIds(head.lines().stream().map(line -> line.split("\\s", 2)[0]).toList());
  }

  @Override
  public void read(Head head, Transcript out) {
    for (MappedText read = head.readLine(); read != null; read = head.readLine()) {
      MappedText line = read.strip();
      Matcher id = ID.matcher(line.text());
      if (id.lookingAt()) {
        out.add(new Heard(line.from(id.end()), Heard.Ending.SENTENCE));
      }
      out.settle(head.input().lineNumber());
    }
  }
}
