package io.livelm.transcripts;

import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the lines that scrolling captions show again. A line that is said twice counts twice. */
final class RollingLines {
  /** Markup that reveals a line word by word. */
  private static final Pattern REVEALING = Pattern.compile("<\\d+:\\d|<u>");

  /** YouTube holds each scrolled line in a cue of 10 ms, which nobody could say it in. */
  private static final double FLASH_SECONDS = 0.05;

  private static final double GAP_SECONDS = 0.1;
  private static final int LETTERS_BEYOND_CHANCE = 12;
  private static final int GROWING_CUES = 3;

  private boolean rolling;
  private int grown;
  private List<MappedText> shown = List.of();
  private String shownMarked = "";
  private double shownFrom = -1;
  private double shownUntil = -1;

  /**
   * How many of a cue's first lines the cue before has shown. They are reported to {@code out}.
   *
   * @param marked the cue with its markup
   */
  int repeated(
      List<MappedText> lines,
      String marked,
      @Nullable Double from,
      @Nullable Double to,
      Transcript out) {
    if (from == null || to == null) {
      return 0;
    }
    double start = from;
    double end = to;
    int count = overlap(lines);
    boolean whole = count == lines.size();
    boolean follows = Math.abs(start - shownUntil) <= GAP_SECONDS;
    boolean flash = end - start <= FLASH_SECONDS;
    // A highlight that moves through a line changes its markup and nothing else.
    boolean highlighted =
        count > 0
            && whole
            && !marked.equals(shownMarked)
            && hasMarkup(marked)
            && hasMarkup(shownMarked);
    rolling =
        rolling
            || REVEALING.matcher(marked).find()
            || (count > 0
                && follows
                && (flash || highlighted || (!whole && scrolls(lines, count))));
    // A stream that is cut into files has the cue at each cut in both.
    boolean copy = whole && start == shownFrom && end == shownUntil && end > start;
    count = copy || (rolling && (follows || flash || highlighted || !whole)) ? count : 0;
    for (int i = 0; i < count; i++) {
      out.repeat(shown.get(shown.size() - count + i), lines.get(i));
    }
    warnIfGrowing(lines, out);
    shown = lines;
    shownMarked = marked;
    shownFrom = start;
    shownUntil = end;
    return count;
  }

  /** An empty cue has cleared the screen. */
  void clear() {
    shown = List.of();
  }

  /** Live captions that grow word by word cannot be told from a speaker who starts again. */
  private void warnIfGrowing(List<MappedText> lines, Transcript out) {
    boolean grows =
        lines.size() == 1
            && shown.size() == 1
            && lines.get(0).text().startsWith(shown.get(0).text() + " ");
    grown = grows ? grown + 1 : 0;
    if (grown == GROWING_CUES) {
      out.warnOnce("cues start with all of the cue before, and those words are counted again");
    }
  }

  private static boolean hasMarkup(String cue) {
    return cue.contains("<") || cue.contains("{\\");
  }

  /** Whether the repeat is more than a short answer or a song's refrain. */
  private static boolean scrolls(List<MappedText> lines, int count) {
    String first = lines.get(0).text();
    return Punctuation.letters(first) >= LETTERS_BEYOND_CHANCE
        && !first.equals(lines.get(count).text())
        && !first.contains("\u266A");
  }

  /** How many lines are both the last of those shown and the first of {@code lines}. */
  private int overlap(List<MappedText> lines) {
    List<String> before = shown.stream().map(MappedText::text).toList();
    List<String> after = lines.stream().map(MappedText::text).toList();
    int n = Math.min(before.size(), after.size());
    while (!before.subList(before.size() - n, before.size()).equals(after.subList(0, n))) {
      n--;
    }
    return n;
  }
}
