package io.livelm.transcripts;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Takes out of a transcript what nobody said, such as {@code [Music]} and {@code (laughs)}. */
final class SoundNotes {
  private static final Pattern CANDIDATE =
      Pattern.compile(
          """
          (?x) \\[\\[ [^\\[\\]]{0,64}+ \\]\\] | \\[ [^\\[\\]]{0,300}+ \\] | \\( [^()]{1,120}+ \\) | \\{ [\\p{L}_\\ -]{1,40}+ \\}
          | < (?!\\ ) [\\p{L}_\\ /|-]{1,40}+ > | \\* [\\p{L}\\ ]{3,40}+ \\* | \\+\\+ \\p{Lu}{2,20}+ \\+\\+
          | \\u3010 [^\\u3010\\u3011]{1,60}+ \\u3011 | \\uFF08 [^\\uFF08\\uFF09]{1,60}+ \\uFF09
          | \\# \\d\\d:\\d\\d:\\d\\d-\\d \\# | <\\| [\\w.]{1,30}+ \\|> | (?<=[.?!]\\ ) (?:Speaker|SPEAKER) [\\ _] \\d{1,3} :
          | %HESITATION | !SIL\\b | [\\u2669-\\u266C\\x{1F3B5}\\x{1F3B6}]++ | [\\r\\n]++""");

  /** What tells a note in parentheses from an aside that was spoken. */
  private static final Pattern SOUND =
      Pattern.compile(
          """
          (?iux) \\b (?: laugh | chuckl | giggl | applau | clap | cheer | music | sigh(?!t) | cough | gasp
            | groan | grunt | sniff | sneez | sob | cries | crying | scream | shout | whisper | mumbl | murmur
            | inaudible | indistinct | unintelligible | indiscernible | unclear | cross.?talk | overlap
            | pause | silence | noise | static\\b | beep | ringing | rings\\b | throat | breath | exhal | inhal
            | speaker\\ [\\d?] | phonetic | ph\\b | sic\\b | singing | humming | foreign | speaking\\ (?:in\\ )?\\p{L}++\\) | chatter
            | rires | risas | risos | aplausos | musique | música | musik | lach(?:t|en) | seufz | hust | räusper | unv\\. | beifall )
          | \\d:\\d\\d(?:[:.]\\d++)?\\) (?<= \\([\\d:.]{4,12}\\) ) | [笑] | 拍手 | 掌声 | 音[乐楽]""");

  private static final int MAX_NOTE_WORDS = 5;

  private SoundNotes() {}

  /** Line breaks go too: one would end a sentence, which no recognizer means by it. */
  static MappedText remove(MappedText marked) {
    MappedText text = marked.plain();
    return mayHaveNote(text.text())
        ? text.cut(CANDIDATE, note -> isNote(note, text.text())).strip()
        : text.strip();
  }

  static String remove(String text) {
    return remove(MappedText.unmapped(text)).text();
  }

  static List<SpokenWord> remove(List<SpokenWord> words) {
    List<SpokenWord> spoken = new ArrayList<>(words.size());
    for (SpokenWord word : words) {
      String text = remove(word.text());
      if (!text.isEmpty()) {
        spoken.add(word.withText(text));
      }
    }
    return spoken;
  }

  static SegmentAlternative remove(SegmentAlternative guess) {
    return new SegmentAlternative(
        remove(guess.text()),
        guess.logScore(),
        guess.confidence(),
        List.copyOf(remove(guess.words())));
  }

  private static boolean mayHaveNote(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c >= 0x2669 || (c < 'a' ? "[(<*+%!#:\r\n".indexOf(c) >= 0 : c == '{')) {
        return true;
      }
    }
    return false;
  }

  private static boolean isNote(String candidate, String text) {
    char first = candidate.charAt(0);
    if (first != '(' && first != '*' && first != '\uFF08') {
      // The mark of an unknown word stands for something that was said.
      return !candidate.equalsIgnoreCase("[unk]") && !candidate.equalsIgnoreCase("<unk>");
    }
    long spaces = candidate.chars().filter(c -> c == ' ').count();
    boolean opensWithAction = text.startsWith(candidate) && candidate.endsWith("ing)");
    return (spaces < MAX_NOTE_WORDS && (opensWithAction || SOUND.matcher(candidate).find()))
        || (text.length() < 2 * candidate.length() + 4
            && Punctuation.letters(candidate) == Punctuation.letters(text));
  }
}
