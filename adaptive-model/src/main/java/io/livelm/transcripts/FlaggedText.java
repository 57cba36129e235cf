package io.livelm.transcripts;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Any other live result that has its text and says, in one of the usual ways, if it is final. */
final class FlaggedText implements JsonFormat {
  @Override
  public String name() {
    return "live";
  }

  @Override
  public boolean isLive() {
    return true;
  }

  @Override
  public boolean recognizes(JsonValue message) {
    return message.any("text", "transcript").isText() && isFinal(message) != null;
  }

  @Override
  public void read(JsonValue message, Consumer<Heard> out) {
    Boolean isFinal = isFinal(message);
    if (isFinal != null) {
      out.accept(
          Heard.result(message.any("text", "transcript").text(), isFinal)
              .speaker(JsonWords.speaker(message)));
    } else if (message.hasAny("text", "transcript")) {
      throw message.get("final").wrong("true or false");
    }
  }

  private static @Nullable Boolean isFinal(JsonValue message) {
    JsonValue done = message.any("final", "isFinal");
    JsonValue open = message.any("partial", "isPartial", "interim");
    JsonValue type = message.get("type");
    if (done.isFlag() || open.isFlag()) {
      return done.isFlag() ? done.flag() : !open.flag();
    }
    return type.is("final", "partial", "interim") ? type.is("final") : null;
  }
}
