package io.livelm.transcripts;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** ElevenLabs Scribe in real time. A final may come again, with its times. */
final class ElevenLabsLive implements JsonFormat {
  private static final String TIMED = "committed_transcript_with_timestamps";

  private @Nullable String committed;

  @Override
  public String name() {
    return "elevenlabs";
  }

  @Override
  public boolean isLive() {
    return true;
  }

  @Override
  public boolean recognizes(JsonValue message) {
    return message
        .get("messageType")
        .is("session_started", "partial_transcript", "committed_transcript", TIMED);
  }

  @Override
  public void read(JsonValue message, Consumer<Heard> out) {
    switch (message.get("messageType").text()) {
      case "partial_transcript" -> out.accept(Heard.partial(message.get("text").text()));
      case "committed_transcript" -> {
        committed = message.get("text").text();
        out.accept(Heard.result(committed, true));
      }
      case TIMED -> {
        String text = message.get("text").text();
        if (!text.equals(committed)) {
          out.accept(
              Heard.result(text, true).words(message.get("words").map(JsonWords::inSeconds)));
        }
        committed = null;
      }
      default -> {}
    }
  }
}
