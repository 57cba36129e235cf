package io.livelm.transcripts;

import java.util.List;
import java.util.regex.Pattern;

/**
 * NIST's TRN, and Sphinx's transcriptions and hypotheses: a sentence, then its id in parentheses.
 */
final class Trn implements TextFormat {
  private static final Pattern ID = Pattern.compile("\\(([^()\\s]{1,200}+)(?: -?\\d++)?\\)$");
  private static final Pattern NO_WORD = Pattern.compile("</?s>|(?<=\\S)\\(\\d++\\)");

  @Override
  public String name() {
    return "trn";
  }

  @Override
  public Editing editing() {
    return Editing.LITERAL;
  }

  @Override
  public boolean recognizes(Head head) {
    List<String> ids = ids(head);
    return UtteranceIds.areIds(ids)
        || (head.mostly(Pattern.compile("<s> "), 1) && ids.stream().noneMatch(String::isEmpty));
  }

  private static List<String> ids(Head head) {
    return head.lines().stream().map(ID::matcher).map(id -> id.find() ? id.group(1) : "").toList();
  }

  @Override
  public void read(Head head, Transcript out) {
    if (!UtteranceIds.areUnmistakable(ids(head))) {
      out.warnOfFile(
          "each line's last word is taken for an utterance id; if it is speech, add --format text");
    }
    for (MappedText line = head.readLine(); line != null; line = head.readLine()) {
      MappedText text = line.strip().without(ID).cut(NO_WORD, mark -> true);
      out.add(new Heard(text, Heard.Ending.SENTENCE));
      out.settle(head.input().lineNumber());
    }
  }
}
