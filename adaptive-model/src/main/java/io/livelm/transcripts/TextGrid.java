package io.livelm.transcripts;

import java.util.HashSet;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Praat's TextGrid, long or short. An aligner's tier of words is read and its phones are not. Any
 * other tier of intervals is a speaker's, and becomes a channel.
 */
final class TextGrid implements TextFormat {
  private static final String INTERVALS = "IntervalTier";
  private static final Pattern VALUE = Pattern.compile("(?s)(?:[a-z]++ *+= *+)?([-\\d.\"].*)");
  private static final Pattern NO_WORDS =
      Pattern.compile("(?i).*\\b(phone(me)?s?|syllables?|MAU|KAN)\\b.*");

  /** A tier that is named for its unit. A speaker's tiers of this kind all have the same words. */
  private static final Pattern LAYER =
      Pattern.compile(
          "(?i)(?:(?<speaker>.*?)[ _-]++)?(?:(?<words>words?|ORT(?:-.*)?)"
              + "|sentences?|utterances?|phrases?|transcript(?:ion)?|text)");

  private static final Pattern SILENCE = Pattern.compile("sil|sp|spn|#");
  private static final int MAX_TEXT_CHARS = 1 << 20;

  private final Set<String> speakersRead = new HashSet<>();
  private @Nullable WordRuns words;
  private @Nullable String tier;
  private @Nullable Double start;
  private @Nullable Double end;
  private int channel = -1;

  @Override
  public String name() {
    return "textgrid";
  }

  @Override
  public boolean recognizes(Head head) {
    return head.line(0).contains("\"ooTextFile") && head.line(1).contains("\"TextGrid\"");
  }

  /** Both forms have the same values in the same order, and the long one puts names before them. */
  @Override
  public void read(Head head, Transcript out) {
    String tierClass = null;
    for (MappedText line = head.readLine(); line != null; line = head.readLine()) {
      Matcher value = VALUE.matcher(line.strip().text());
      if (!value.matches()) {
        continue;
      } else if (!value.group(1).startsWith("\"")) {
        start = end;
        end = ClockTimes.parse(value.group(1));
        continue;
      }
      String text = string(value.group(1), head, out);
      if (tierClass != null) {
        startTier(text, tierClass.equals(INTERVALS), out);
        tierClass = null;
      } else if (text.equals(INTERVALS) || text.equals("TextTier")) {
        tierClass = text;
      } else if (tier != null && !SILENCE.matcher(text).matches()) {
        interval(text, out);
      }
    }
    endTier();
  }

  /** A string doubles its own quotes, and may go on over lines. */
  private static String string(String start, Head head, Transcript out) {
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

  private void startTier(String name, boolean hasIntervals, Transcript out) {
    endTier();
    Matcher layer = LAYER.matcher(name);
    boolean isLayer = layer.matches();
    if (hasIntervals
        && !NO_WORDS.matcher(name.replace('_', ' ')).matches()
        && (!isLayer || speakersRead.add(String.valueOf(layer.group("speaker"))))) {
      tier = name;
      channel++;
      words = isLayer && layer.group("words") != null ? new WordRuns(out::add, channel) : null;
    }
  }

  private void endTier() {
    if (words != null) {
      words.finish();
    }
    tier = null;
  }

  private void interval(String text, Transcript out) {
    if (words != null) {
      words.add(new SpokenWord(text, start, end, null, null));
    } else {
      out.add(Heard.result(text, true).times(start, end).speaker(tier).channel(channel));
    }
  }
}
