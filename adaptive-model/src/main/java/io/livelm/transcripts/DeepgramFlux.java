package io.livelm.transcripts;

import java.util.function.Consumer;

/** Deepgram Flux. Each message has the whole turn so far, and only {@code EndOfTurn} is final. */
final class DeepgramFlux implements JsonFormat {
  @Override
  public String name() {
    return "deepgram";
  }

  @Override
  public boolean isLive() {
    return true;
  }

  @Override
  public boolean recognizes(JsonValue message) {
    JsonValue type = message.get("type");
    return type.is("TurnInfo")
        || (type.is("Connected", "ConfigureSuccess") && message.has("requestId"));
  }

  @Override
  public void read(JsonValue message, Consumer<Heard> out) {
    if (message.get("type").is("TurnInfo")) {
      String text = message.get("transcript").text();
      out.accept(
          (message.get("event").is("EndOfTurn") ? Heard.sentence(text) : Heard.partial(text))
              .words(message.get("words").map(JsonWords::inSeconds))
              .times(
                  message.get("audioWindowStart").number(),
                  message.get("audioWindowEnd").number()));
    } else if (!recognizes(message)) {
      throw message.get("type").wrong("TurnInfo or Connected");
    }
  }
}
