package io.livelm.transcripts;

import java.util.function.Consumer;

/** Azure Speech's batch and fast transcription. The combined phrases only repeat the others. */
final class AzureBatch implements JsonFormat {
  @Override
  public String name() {
    return "azure";
  }

  @Override
  public boolean recognizes(JsonValue message) {
    return message.hasAny("recognizedPhrases", "combinedPhrases", "AudioFileResults");
  }

  @Override
  public void read(JsonValue message, Consumer<Heard> out) {
    if (message.has("AudioFileResults")) {
      message.get("AudioFileResults").objects().forEach(file -> read(file, out));
      return;
    }
    for (JsonValue phrase :
        message.any("recognizedPhrases", "phrases", "SegmentResults").list().objects()) {
      out.accept(AzureResult.phrase(phrase));
    }
  }
}
