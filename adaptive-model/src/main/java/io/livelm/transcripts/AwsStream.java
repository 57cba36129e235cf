package io.livelm.transcripts;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Amazon Transcribe's streaming API. Its alternatives have no scores, so the first is taken. */
final class AwsStream implements JsonFormat {
  /** The JavaScript SDK yields each message within this field. */
  private static final String ENVELOPE = "TranscriptEvent";

  @Override
  public String name() {
    return "aws";
  }

  @Override
  public boolean isLive() {
    return true;
  }

  @Override
  public boolean recognizes(JsonValue message) {
    return message.get("Transcript").has("Results") || message.has(ENVELOPE) || isResult(message);
  }

  /** Programs often save the results without the event around them. */
  private static boolean isResult(JsonValue message) {
    return message.has("IsPartial") && message.has("Alternatives");
  }

  @Override
  public void read(JsonValue message, Consumer<Heard> out) {
    JsonValue event = message.has(ENVELOPE) ? message.get(ENVELOPE).object() : message;
    Iterable<JsonValue> results =
        isResult(event)
            ? List.of(event)
            : event.get("Transcript").object().get("Results").objects();
    for (JsonValue result : results) {
      JsonValue channel = result.get("ChannelId");
      out.accept(
          result(result, !result.get("IsPartial").flag())
              .channel(channel.is("") ? 0 : channel.channel()));
    }
  }

  /** A result of a stream, or a segment of a batch job that was asked for alternatives. */
  static Heard result(JsonValue result, boolean isFinal) {
    List<SegmentAlternative> guesses = result.get("Alternatives").map(AwsStream::guess);
    return Heard.result(guesses.isEmpty() ? "" : guesses.get(0).text(), isFinal)
        .words(guesses.isEmpty() ? List.of() : guesses.get(0).words())
        .alternatives(guesses)
        .times(result.get("StartTime").number(), result.get("EndTime").number());
  }

  private static SegmentAlternative guess(JsonValue alternative) {
    List<SpokenWord> words = new ArrayList<>();
    for (JsonValue item : alternative.get("Items").objects()) {
      if (!item.any("Type", "ItemType").is("punctuation", "speaker-change")) {
        words.add(JsonWords.inSeconds(item));
      }
    }
    return new SegmentAlternative(alternative.get("Transcript").text(), null, null, words);
  }
}
