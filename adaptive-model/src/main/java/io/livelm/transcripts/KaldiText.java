package io.livelm.transcripts;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The {@code text} of a Kaldi or ESPnet data folder, and LibriSpeech's: an id, then a sentence. */
final class KaldiText implements TextFormat {
  private static final Pattern ENTRY = Pattern.compile("(?s)\\S++\\s*+(.*)");

  /** Festival's prompts, as CMU Arctic has them. */
  private static final Pattern FESTIVAL =
      Pattern.compile("\\( ?[\\w.-]++(?<=\\d) ++\"(.*)\" ?\\)$");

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
    return head.mostly(FESTIVAL, 1)
        || (hasIds(head)
            && !head.mostly(NO_SPEECH, 0.8)
            && !head.mostly(Pattern.compile("\\S++$"), 1));
  }

  static boolean hasIds(Head head) {
    List<String> first = words(head, 0);
    // Where many words have digits, as part numbers do, a line's first is no different.
    return UtteranceIds.areIds(first)
        && (UtteranceIds.areUnmistakable(first)
            || (!words(head, 1).isEmpty() && !UtteranceIds.oftenHaveDigits(words(head, 2))));
  }

  /** The word at one place of each line that is long enough. */
  private static List<String> words(Head head, int place) {
    return head.lines().stream()
        .map(line -> line.split("\\s+", place + 2))
        .filter(words -> words.length > place)
        .map(words -> words[place])
        .toList();
  }

  @Override
  public void read(Head head, Transcript out) {
    boolean festival = head.mostly(FESTIVAL, 1);
    if (!festival && !UtteranceIds.areUnmistakable(words(head, 0))) {
      out.warnOfFile(
          "each line's first word is taken for an utterance id; if it is speech, add --format text");
    }
    for (MappedText read = head.readLine(); read != null; read = head.readLine()) {
      MappedText line = read.strip();
      Matcher entry = (festival ? FESTIVAL : ENTRY).matcher(line.text());
      if (entry.matches()) {
        out.add(new Heard(line.slice(entry.start(1), entry.end(1)), Heard.Ending.SENTENCE));
      } else if (!line.isEmpty()) {
        throw out.error("a prompt must look like ( id \"text\" )");
      }
      out.settle(head.input().lineNumber());
    }
  }
}
