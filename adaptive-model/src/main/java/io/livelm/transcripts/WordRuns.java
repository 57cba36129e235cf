package io.livelm.transcripts;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Makes segments of one channel's words, for formats that list words and nothing larger. */
final class WordRuns {
  /** Where there is no punctuation, a pause of this length ends a sentence. */
  private static final double PAUSE_SECONDS = 0.5;

  /** A text that has capitals is likely to have punctuation too, and only a long pause counts. */
  private static final double LONG_PAUSE_SECONDS = 3;

  private static final int WORDS_PER_FINAL = 50;

  private final Consumer<Heard> out;
  private final boolean byPausesAlone;
  private final List<SpokenWord> words = new ArrayList<>();
  private final StringBuilder text = new StringBuilder();
  private boolean formatted;

  private WordRuns(Consumer<Heard> out, boolean byPausesAlone) {
    this.out = out;
    this.byPausesAlone = byPausesAlone;
  }

  WordRuns(Consumer<Heard> out, int channel) {
    this(heard -> out.accept(heard.channel(channel)), false);
  }

  static WordRuns byPauses(Consumer<Heard> out) {
    return new WordRuns(out, true);
  }

  void add(SpokenWord given) {
    SpokenWord word = given.withText(SoundNotes.remove(given.text()));
    if (word.text().isEmpty()) {
      return;
    }
    if (!words.isEmpty()) {
      endBefore(word);
    }
    char first = word.text().charAt(0);
    formatted |= !byPausesAlone && isCapitalized(word.text());
    boolean joined =
        text.isEmpty()
            || (!byPausesAlone
                && Punctuation.isUnspaced(first)
                && Punctuation.isUnspaced(text.charAt(text.length() - 1)));
    text.append(joined ? "" : " ").append(word.text());
    words.add(word);
  }

  /** Adds punctuation, which has no time and follows its word without a space. */
  void mark(String mark) {
    if (!words.isEmpty()) {
      text.append(mark.strip());
    }
  }

  private static boolean isCapitalized(String word) {
    return word.length() > 1
        && Character.isUpperCase(word.charAt(0))
        && Character.isLowerCase(word.charAt(1));
  }

  private void endBefore(SpokenWord next) {
    SpokenWord last = words.get(words.size() - 1);
    double pause = next.start() == null || last.end() == null ? 0 : next.start() - last.end();
    boolean newSpeaker =
        next.speaker() != null && last.speaker() != null && !next.speaker().equals(last.speaker());
    String lastText = text.substring(Math.max(0, text.length() - 24));
    if (newSpeaker || pause >= (formatted ? LONG_PAUSE_SECONDS : PAUSE_SECONDS)) {
      flush(byPausesAlone || newSpeaker ? Heard.Ending.SENTENCE : Heard.Ending.PAUSE);
    } else if (!byPausesAlone && Punctuation.endsSentence(lastText)) {
      flush(Heard.Ending.SENTENCE);
    } else if (words.size() >= WORDS_PER_FINAL + (hasDigit(last.text()) ? 5 : 0)) {
      // A number is kept with what follows, since "$5" and "million" are spoken as one amount.
      flush(Heard.Ending.BY_MARK);
    }
  }

  private static boolean hasDigit(String word) {
    return word.chars().anyMatch(Character::isDigit);
  }

  void flush(Heard.Ending ending) {
    if (!words.isEmpty()) {
      out.accept(new Heard(text.toString(), ending).words(List.copyOf(words)));
      words.clear();
      text.setLength(0);
    }
  }

  void finish() {
    flush(Heard.Ending.SENTENCE);
  }
}
