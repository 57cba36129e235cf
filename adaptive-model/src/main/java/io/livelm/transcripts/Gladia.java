package io.livelm.transcripts;

import java.util.function.Consumer;

/** Gladia's transcript of a recording. */
final class Gladia implements JsonFormat {
  @Override
  public String name() {
    return "gladia";
  }

  @Override
  public boolean recognizes(JsonValue message) {
    return message.get("transcription").get("utterances").isList();
  }

  @Override
  public void read(JsonValue message, Consumer<Heard> out) {
    for (JsonValue utterance : message.get("transcription").get("utterances").list().objects()) {
      out.accept(SegmentList.segment(utterance).channel(utterance.get("channel").channel()));
    }
  }
}
