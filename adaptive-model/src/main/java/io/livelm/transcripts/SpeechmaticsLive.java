package io.livelm.transcripts;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Speechmatics in real time. A final can stop anywhere, even just before its full stop. */
final class SpeechmaticsLive implements JsonFormat {
  private final List<String> channels = new ArrayList<>();

  @Override
  public String name() {
    return "speechmatics";
  }

  @Override
  public boolean isLive() {
    return true;
  }

  @Override
  public boolean recognizes(JsonValue message) {
    JsonValue type = message.get("message");
    return type.is("RecognitionStarted", "AudioAdded", "AddPartialTranscript", "AddTranscript")
        || type.is("EndOfUtterance", "EndOfTranscript")
        || (type.is("Info", "Warning") && message.has("reason"));
  }

  @Override
  public void read(JsonValue message, Consumer<Heard> out) {
    String type = message.get("message").text();
    switch (type) {
      case "AddPartialTranscript" ->
          out.accept(Heard.partial(transcript(message)).channel(channel(message)));
      case "AddTranscript" -> addFinal(message, out);
      case "EndOfUtterance" -> out.accept(Heard.sentence("").channel(channel(message)));
      case "Error" -> throw new TranscriptException("it reports an error");
      default -> {}
    }
  }

  private static String transcript(JsonValue message) {
    return (message.has("transcript") ? message : message.get("metadata")).get("transcript").text();
  }

  private void addFinal(JsonValue message, Consumer<Heard> out) {
    int channel = channel(message);
    JsonValue first = message.get("results").first();
    if (!first.isPresent()) {
      out.accept(Heard.cutAnywhere(transcript(message)).channel(channel));
    } else if (first.get("isEos").flagOrFalse()) {
      out.accept(Heard.sentence("").channel(channel));
    }
    WordRuns runs = new WordRuns(out, channel);
    message.get("results").objects().forEach(result -> SpeechmaticsBatch.add(result, runs));
    runs.flush(Heard.Ending.OPEN);
  }

  private int channel(JsonValue message) {
    String name = message.get("channel").label();
    if (name == null) {
      return 0;
    } else if (!channels.contains(name)) {
      if (channels.size() == JsonValue.MAX_CHANNELS) {
        throw message.get("channel").wrong("one of at most " + JsonValue.MAX_CHANNELS);
      }
      channels.add(name);
    }
    return channels.indexOf(name);
  }
}
