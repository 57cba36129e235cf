package io.livelm.transcripts;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * AssemblyAI's streaming API, versions 2 and 3. With {@code format_turns} a turn ends twice, raw
 * and then formatted. The first is taken, as nothing says whether a second will come.
 */
final class AssemblyAiLive implements JsonFormat {
  private @Nullable String endedTurn;

  @Override
  public String name() {
    return "assemblyai";
  }

  @Override
  public boolean isLive() {
    return true;
  }

  @Override
  public boolean recognizes(JsonValue message) {
    return message.has("turnOrder")
        || (message.get("type").is("Begin") && message.has("expiresAt"))
        || message.get("type").is("Termination")
        || message
            .get("messageType")
            .is("SessionBegins", "PartialTranscript", "FinalTranscript", "SessionTerminated");
  }

  @Override
  public void read(JsonValue message, Consumer<Heard> out) {
    JsonValue type = message.any("type", "messageType");
    List<SpokenWord> words = message.get("words").map(JsonWords::inMilliseconds);
    if (message.has("turnOrder")) {
      String turn = String.valueOf(message.get("turnOrder").label());
      boolean ends = message.get("endOfTurn").flag();
      String text = message.get("transcript").text();
      if (!turn.equals(endedTurn)) {
        out.accept(
            (ends ? Heard.sentence(text) : Heard.partial(text))
                .words(words)
                .speaker(JsonWords.speaker(message)));
        endedTurn = ends ? turn : null;
      }
    } else if (type.is("PartialTranscript", "FinalTranscript")) {
      out.accept(Heard.result(message.get("text").text(), type.is("FinalTranscript")).words(words));
    } else if (type.text().equals("Begin")) {
      endedTurn = null;
    }
  }
}
