package io.livelm.transcripts;

import java.util.List;
import java.util.function.Consumer;

/** Vosk. It gives a final when the speaker pauses, so each ends a sentence. */
final class Vosk implements JsonFormat {
  @Override
  public String name() {
    return "vosk";
  }

  @Override
  public boolean isLive() {
    return true;
  }

  @Override
  public boolean recognizes(JsonValue message) {
    JsonValue best = message.get("alternatives").first();
    return message.get("partial").isText()
        || (message.get("result").isList() && message.has("text"))
        || (best.has("confidence") && best.has("text") && !best.has("score"));
  }

  @Override
  public void read(JsonValue message, Consumer<Heard> out) {
    if (message.has("partial")) {
      List<SpokenWord> words = message.get("partialResult").map(JsonWords::inSeconds);
      out.accept(Heard.partial(message.get("partial").text()).words(words));
      return;
    }
    List<SegmentAlternative> guesses = message.get("alternatives").map(Vosk::guess);
    if (guesses.isEmpty()) {
      String text = message.has("alternatives") ? "" : message.get("text").text();
      out.accept(Heard.sentence(text).words(message.get("result").map(JsonWords::inSeconds)));
    } else {
      SegmentAlternative best = guesses.get(0);
      out.accept(Heard.sentence(best.text()).words(best.words()).alternatives(guesses));
    }
  }

  private static SegmentAlternative guess(JsonValue guess) {
    // Despite its name, this is the path's log likelihood.
    Double score = guess.get("confidence").number();
    if (score == null) {
      throw guess.get("confidence").wrong("a number");
    }
    return new SegmentAlternative(
        guess.get("text").text(), score, null, guess.get("result").map(JsonWords::inSeconds));
  }
}
