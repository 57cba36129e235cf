package io.livelm.transcripts;

import java.util.function.Consumer;

/** A data set's list of recordings with their text, as NeMo, Lhotse and Hugging Face keep one. */
final class Manifest implements JsonFormat {
  private static final String[] TEXT = {
    "text", "transcript", "transcription", "sentence", "predText", "txt"
  };

  private static final String[] AUDIO = {
    "audioFilepath", "audio", "audioPath", "audioFile", "wav", "fileName", "recordingId"
  };

  @Override
  public String name() {
    return "manifest";
  }

  @Override
  public boolean recognizes(JsonValue message) {
    return (message.any(TEXT).isText() && message.hasAny(AUDIO))
        || message.get("supervisions").isList();
  }

  @Override
  public void read(JsonValue message, Consumer<Heard> out) {
    if (message.has("supervisions")) {
      message.get("supervisions").objects().forEach(each -> read(each, out));
    } else {
      out.accept(Heard.sentence(message.any(TEXT).text()).speaker(JsonWords.speaker(message)));
    }
  }
}
