package io.livelm.transcripts;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** whisper.cpp's JSON. With {@code -ojf} it lists tokens, which are pieces of words. */
final class WhisperCpp implements JsonFormat {
  private static final int MAX_PIECES = 16;

  /** With {@code -ml 1} a segment is a token, and one within a word lacks the usual space. */
  private static final Pattern REST_OF_WORD = Pattern.compile("[\\p{Ll}\\d'.,;:!?]{1,16}");

  @Override
  public String name() {
    return "whisper";
  }

  @Override
  public boolean recognizes(JsonValue message) {
    JsonValue segments = message.get("transcription");
    return segments.isList()
        && (message.has("systeminfo") || segments.first().hasAny("offsets", "timestamps"));
  }

  @Override
  public void read(JsonValue message, Consumer<Heard> out) {
    List<JsonValue> pieces = new ArrayList<>();
    boolean inWord = false;
    for (JsonValue segment : message.get("transcription").list().objects()) {
      String text = segment.get("text").text();
      if (!inWord || pieces.size() == MAX_PIECES || !REST_OF_WORD.matcher(text).matches()) {
        join(pieces, out);
      }
      inWord = !text.isEmpty() && Character.isLetterOrDigit(text.charAt(text.length() - 1));
      pieces.add(segment);
    }
    join(pieces, out);
  }

  private static void join(List<JsonValue> pieces, Consumer<Heard> out) {
    if (pieces.isEmpty()) {
      return;
    }
    StringBuilder text = new StringBuilder();
    List<SpokenWord> words = new ArrayList<>();
    for (JsonValue piece : pieces) {
      text.append(piece.get("text").text());
      addWords(piece, words);
    }
    out.accept(
        Heard.cutAnywhere(text.toString())
            .times(time(pieces.get(0), "from"), time(pieces.get(pieces.size() - 1), "to"))
            .speaker(JsonWords.speaker(pieces.get(0)))
            .words(words));
    pieces.clear();
  }

  private static @Nullable Double time(JsonValue value, String end) {
    return value.get("offsets").get(end).seconds(1000);
  }

  /** A word is as sure as its least sure piece. */
  private static void addWords(JsonValue segment, List<SpokenWord> words) {
    for (JsonValue token : segment.get("tokens").objects()) {
      String piece = token.get("text").text();
      if (piece.startsWith("[_") || piece.startsWith("<|")) {
        continue;
      }
      Double confidence = token.get("p").number();
      if (words.isEmpty() || piece.startsWith(" ")) {
        words.add(new SpokenWord(piece, time(token, "from"), time(token, "to"), confidence, null));
      } else if (Punctuation.letters(piece) > 0 || piece.endsWith("]")) {
        SpokenWord start = words.remove(words.size() - 1);
        if (confidence != null && start.confidence() != null) {
          confidence = Math.min(confidence, start.confidence());
        }
        words.add(
            new SpokenWord(
                start.text() + piece, start.start(), time(token, "to"), confidence, null));
      }
    }
  }
}
