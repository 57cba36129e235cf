package io.livelm.transcripts;

import java.util.List;
import java.util.function.Consumer;

/** Deepgram's live API. A final may stop anywhere; a separate signal says that speech has ended. */
final class DeepgramLive implements JsonFormat {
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
    return message.get("type").is("Results", "UtteranceEnd", "SpeechStarted", "Metadata")
        || message.get("channel").has("alternatives");
  }

  @Override
  public void read(JsonValue message, Consumer<Heard> out) {
    JsonValue type = message.get("type");
    if (type.is("UtteranceEnd")) {
      out.accept(Heard.sentence("").channel(channel(message.get("channel"))));
    } else if (!type.isPresent() && message.has("transactionKey")) {
      return; // The closing metadata, from before messages had a type.
    } else if (!type.isPresent() || type.is("Results", "")) {
      out.accept(results(message));
    } else if (!type.is("SpeechStarted", "Metadata")) {
      throw type.wrong("Results, UtteranceEnd, SpeechStarted or Metadata");
    }
  }

  private static Heard results(JsonValue message) {
    JsonValue alternatives = message.get("channel").object().get("alternatives");
    List<SegmentAlternative> guesses = JsonWords.guesses(alternatives);
    String text = guesses.isEmpty() ? "" : alternatives.first().get("transcript").text();
    Heard.Ending ending =
        message.get("speechFinal").flagOrFalse() ? Heard.Ending.SENTENCE : Heard.Ending.OPEN;
    return new Heard(text, message.get("isFinal").flag() ? ending : Heard.Ending.PARTIAL)
        .words(alternatives.first().get("words").map(JsonWords::inSeconds))
        .alternatives(guesses)
        .channel(channel(message.get("channelIndex")));
  }

  /** The field is a pair: this channel, and how many there are. */
  private static int channel(JsonValue pair) {
    return pair.isPresent() ? pair.list().first().channel() : 0;
  }
}
