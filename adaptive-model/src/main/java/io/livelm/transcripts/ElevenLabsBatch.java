package io.livelm.transcripts;

import java.util.function.Consumer;

/** ElevenLabs Scribe, for a recording. Spaces and sounds are listed among the words. */
final class ElevenLabsBatch implements JsonFormat {
  @Override
  public String name() {
    return "elevenlabs";
  }

  @Override
  public boolean recognizes(JsonValue message) {
    JsonValue one = message.has("transcripts") ? message.get("transcripts").first() : message;
    return !message.has("messageType")
        && one.get("words").isList()
        && !one.has("segments")
        && (one.get("words").first().get("type").is("word", "spacing", "audio_event")
            || (one.has("languageCode") && one.has("languageProbability")));
  }

  @Override
  public void read(JsonValue message, Consumer<Heard> out) {
    if (message.has("transcripts")) {
      message.get("transcripts").objects().forEach(channel -> read(channel, out));
      return;
    }
    int channel = message.get("channelIndex").channel();
    WordRuns runs = new WordRuns(out, channel);
    for (JsonValue word : message.get("words").list().objects()) {
      if (!word.get("type").is("spacing", "audio_event")) {
        SpokenWord timed = JsonWords.inSeconds(word);
        Double logProb = word.get("logprob").number();
        Double confidence = logProb == null ? null : Math.exp(Math.min(0, logProb));
        runs.add(
            new SpokenWord(timed.text(), timed.start(), timed.end(), confidence, timed.speaker()));
      }
    }
    runs.finish();
    if (!message.get("words").first().isPresent()) {
      out.accept(Heard.sentence(message.get("text").textOrEmpty()).channel(channel));
    }
  }
}
