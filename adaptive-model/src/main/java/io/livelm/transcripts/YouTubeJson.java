package io.livelm.transcripts;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** YouTube's json3 captions. Automatic ones have a piece for each word, with its time. */
final class YouTubeJson implements JsonFormat {
  @Override
  public String name() {
    return "json3";
  }

  @Override
  public boolean recognizes(JsonValue message) {
    return message.has("wireMagic") || message.get("events").first().has("tStartMs");
  }

  @Override
  public void read(JsonValue message, Consumer<Heard> out) {
    for (JsonValue event : message.get("events").objects()) {
      Double start = event.get("tStartMs").seconds(1000);
      StringBuilder text = new StringBuilder();
      List<SpokenWord> words = new ArrayList<>();
      boolean timed = false;
      for (JsonValue piece : event.get("segs").objects()) {
        String word = piece.get("utf8").textOrEmpty();
        Double offset = requireNonNullElse(piece.get("tOffsetMs").seconds(1000), 0.0);
        timed |= piece.hasAny("tOffsetMs", "acAsrConf");
        text.append(word);
        words.add(new SpokenWord(word, JsonWords.end(start, offset), null, null, null));
      }
      Double end = JsonWords.end(start, event.get("dDurationMs").seconds(1000));
      List<Heard> turns = Captions.turns(text.toString());
      for (Heard turn : turns) {
        out.accept(turn.times(start, end).words(timed && turns.size() == 1 ? words : List.of()));
      }
    }
  }
}
