package io.livelm.transcripts;

import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Praat's TextGrid, in its long form. An aligner's tier of words is read and its phones are not.
 * Any other tier of intervals is a speaker's, and becomes a channel.
 */
final class TextGrid implements TextFormat {
  private static final Pattern FIELD = Pattern.compile("(name|xmin|xmax|text) ?= ?(.*)");
  private static final Pattern NO_WORDS =
      Pattern.compile("(?i).*\\b(phone(me)?s?|syllables?|MAU|KAN)\\b.*");
  private static final Pattern WORDS = Pattern.compile("(?i)(?:(.*) - )?(?:words?|ORT.*)");
  private static final Pattern SILENCE = Pattern.compile("sil|sp|spn|#");
  private static final int MAX_TEXT_CHARS = 1 << 20;

  private final Map<String, String> fields = new HashMap<>();
  private @Nullable WordRuns words;
  private boolean skipped;
  private int channel = -1;

  @Override
  public String name() {
    return "textgrid";
  }

  @Override
  public boolean recognizes(Head head) {
    return head.line(0).contains("\"ooTextFile\"") && head.line(2).startsWith("xmin");
  }

  @Override
  public void read(Head head, Transcript out) {
    for (MappedText line = head.readLine(); line != null; line = head.readLine()) {
      Matcher field = FIELD.matcher(line.strip().text());
      if (field.matches()) {
        fields.put(field.group(1), value(field.group(2), head, out));
        if (field.group(1).equals("name")) {
          startTier(out);
        } else if (field.group(1).equals("text") && !skipped) {
          interval(out);
        }
      }
    }
    endTier();
  }

  /** A string doubles its own quotes, and may go on over lines. */
  private static String value(String start, Head head, Transcript out) {
    if (!start.startsWith("\"")) {
      return start;
    }
    StringBuilder text = new StringBuilder(start);
    for (long quotes = quotes(start); quotes % 2 == 1; ) {
      String more = head.input().readLine();
      if (more == null || text.length() > MAX_TEXT_CHARS) {
        throw out.error("a string's closing quote is missing");
      }
      text.append(' ').append(more);
      quotes += quotes(more);
    }
    return text.substring(1, text.lastIndexOf("\"")).replace("\"\"", "\"");
  }

  private static long quotes(String text) {
    return text.chars().filter(c -> c == '"').count();
  }

  private void startTier(Transcript out) {
    endTier();
    skipped = NO_WORDS.matcher(field("name")).matches();
    channel += skipped ? 0 : 1;
    words =
        !skipped && WORDS.matcher(field("name")).matches() ? new WordRuns(out::add, channel) : null;
  }

  private void endTier() {
    if (words != null) {
      words.finish();
    }
  }

  private void interval(Transcript out) {
    String text = field("text");
    Double start = ClockTimes.parse(field("xmin"));
    Double end = ClockTimes.parse(field("xmax"));
    if (SILENCE.matcher(text).matches()) {
      return;
    } else if (words != null) {
      words.add(new SpokenWord(text, start, end, null, null));
    } else {
      out.add(
          Heard.result(text, true)
              .times(start, end)
              .speaker(field("name"))
              .channel(Math.max(0, channel)));
    }
  }

  private String field(String name) {
    return fields.getOrDefault(name, "");
  }
}
