package io.livelm.transcripts;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Amazon Transcribe Call Analytics, after the call or live. The two sides are speakers. */
final class AwsCallAnalytics implements JsonFormat {
  private static final String EVENT = "UtteranceEvent";

  @Override
  public String name() {
    return "aws";
  }

  @Override
  public boolean recognizes(JsonValue message) {
    return message.get("Transcript").first().has("BeginOffsetMillis")
        || message.hasAny(EVENT, "CategoryEvent");
  }

  @Override
  public void read(JsonValue message, Consumer<Heard> out) {
    if (message.has(EVENT)) {
      JsonValue turn = message.get(EVENT);
      out.accept(turn(turn, turn.get("Transcript").textOrEmpty()));
    }
    for (JsonValue turn : message.get("Transcript").objects()) {
      out.accept(turn(turn, turn.get("Content").text()));
    }
  }

  private static Heard turn(JsonValue turn, String text) {
    List<SpokenWord> words = new ArrayList<>();
    for (JsonValue item : turn.get("Items").objects()) {
      if (!item.get("Type").is("punctuation")) {
        words.add(
            new SpokenWord(
                item.get("Content").text(),
                item.get("BeginOffsetMillis").seconds(1000),
                item.get("EndOffsetMillis").seconds(1000),
                item.get("Confidence").number(),
                null));
      }
    }
    return Heard.result(text, !turn.get("IsPartial").flagOrFalse())
        .words(words)
        .speaker(turn.any("ParticipantRole", "ParticipantId").label())
        .times(
            turn.get("BeginOffsetMillis").seconds(1000), turn.get("EndOffsetMillis").seconds(1000));
  }
}
