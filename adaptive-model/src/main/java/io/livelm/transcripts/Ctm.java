package io.livelm.transcripts;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * NIST's CTM: a word a line, as {@code recording channel start duration word [confidence]}. It has
 * no sentences, so a pause stands for the end of one.
 */
final class Ctm implements TextFormat {
  /** Stricter than what is read, so that a sentence with two numbers in it is no match. */
  private static final Pattern FIRST_LINE =
      Pattern.compile(
          "\\S++\\s++([A-Z]|[A-Za-z_-]*+\\d++)\\s++\\d[\\d.,]*+\\s++(?:\\d*+[.,]\\d++|\\d++)\\s++\\S++(\\s++(NA|[-.\\d]).*)?");

  /** Marks of silence, and the number of a pronunciation, as in {@code the(2)}. */
  private static final Pattern NO_WORD = Pattern.compile("^<(eps|sil|s|/s)>$|(?<=.)\\(\\d+\\)$");

  private record Track(String recording, int channel) {}

  private final NistLines lines = new NistLines();
  private final Map<Track, WordRuns> tracks = new LinkedHashMap<>();

  @Override
  public String name() {
    return "ctm";
  }

  @Override
  public boolean recognizes(Head head) {
    String first = NistLines.first(head);
    boolean whole = first.matches("(?:\\S++\\s++){3}\\d++\\s.*");
    return (FIRST_LINE.matcher(first).matches()
            && (!whole || (head.count(NistLines.FRACTION) > 0 && head.count(FIRST_LINE) > 1)))
        || (head.line(0).startsWith(NistLines.COMMENT)
            && (first.isEmpty() || first.matches("\\S++\\s++\\S++(\\s++[\\d.,]++){2}\\s.*")));
  }

  @Override
  public void read(Head head, Transcript out) {
    NistLines.read(head, 7, fields -> word(fields, out));
    tracks.values().forEach(WordRuns::finish);
  }

  private void word(String[] fields, Transcript out) {
    if (fields.length < 5) {
      throw out.error("a CTM line needs a recording, a channel, a start, a duration and a word");
    }
    double start = NistLines.number(fields[2], "the start in a CTM line", out);
    double duration = NistLines.number(fields[3], "the duration in a CTM line", out);
    Double confidence =
        fields.length == 5 || fields[5].equals("NA") || fields[5].equals("<NA>")
            ? null
            : NistLines.number(fields[5], "the confidence in a CTM line", out);
    String word = NO_WORD.matcher(fields[4]).replaceFirst("");
    if (!word.isEmpty()) {
      tracks
          .computeIfAbsent(
              new Track(fields[0], lines.channel(fields[0], fields[1])),
              track ->
                  WordRuns.byPauses(
                      heard ->
                          out.add(heard.recording(track.recording()).channel(track.channel()))))
          .add(new SpokenWord(word, start, JsonWords.end(start, duration), confidence, null));
    }
  }
}
