package io.livelm.transcripts;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** whisper.cpp's JSON. With {@code -ojf} it lists tokens, which are pieces of words. */
final class WhisperCpp implements JsonFormat {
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
    for (JsonValue segment : message.get("transcription").list().objects()) {
      out.accept(
          Heard.cutAnywhere(segment.get("text").text())
              .times(time(segment, "from"), time(segment, "to"))
              .speaker(JsonWords.speaker(segment))
              .words(words(segment)));
    }
  }

  private static @Nullable Double time(JsonValue value, String end) {
    return value.get("offsets").get(end).seconds(1000);
  }

  /** A word is as sure as its least sure piece. */
  private static List<SpokenWord> words(JsonValue segment) {
    List<SpokenWord> words = new ArrayList<>();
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
    return words;
  }
}
