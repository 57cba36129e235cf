package io.livelm.transcripts;

import java.util.List;
import java.util.regex.Pattern;

/** Finds the lines that scrolling captions show again. A line that is said twice counts twice. */
final class RollingLines {
  /** Markup that reveals a line word by word. */
  private static final Pattern REVEALING = Pattern.compile("<\\d+:\\d|<u>");

  /** YouTube holds each scrolled line in a cue of 10 ms, which nobody could say it in. */
  private static final double FLASH_SECONDS = 0.05;

  private static final double GAP_SECONDS = 0.1;
  private static final int LETTERS_BEYOND_CHANCE = 12;

  private boolean rolling;
  private List<MappedText> shown = List.of();
  private double shownUntil = -1;

  void notice(String markedLine) {
    rolling = rolling || REVEALING.matcher(markedLine).find();
  }

  /** How many of a cue's first lines the cue before has shown. They are reported to {@code out}. */
  int repeated(List<MappedText> lines, double start, double end, Transcript out) {
    int count = Math.abs(start - shownUntil) <= GAP_SECONDS ? overlap(lines) : 0;
    if (count > 0 && !rolling) {
      rolling =
          end - start <= FLASH_SECONDS
              || (count < lines.size()
                  && Punctuation.letters(lines.get(0).text()) >= LETTERS_BEYOND_CHANCE
                  && !lines.get(0).text().equals(lines.get(count).text())
                  && !lines.get(0).text().contains("\u266A"));
    }
    count = rolling ? count : 0;
    for (int i = 0; i < count; i++) {
      out.repeat(shown.get(shown.size() - count + i), lines.get(i));
    }
    shown = lines;
    shownUntil = end;
    return count;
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
