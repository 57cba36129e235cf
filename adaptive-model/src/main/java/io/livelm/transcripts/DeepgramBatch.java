package io.livelm.transcripts;

import java.util.function.Consumer;

/** Deepgram's answer for a recording. Its paragraphs and utterances only repeat the words. */
final class DeepgramBatch implements JsonFormat {
  @Override
  public String name() {
    return "deepgram";
  }

  @Override
  public boolean recognizes(JsonValue message) {
    return message.get("results").get("channels").isList();
  }

  @Override
  public void read(JsonValue message, Consumer<Heard> out) {
    int channel = 0;
    for (JsonValue each : message.get("results").get("channels").list().objects()) {
      JsonValue best = each.get("alternatives").first();
      WordRuns runs = new WordRuns(out, channel);
      for (JsonValue word : best.get("words").objects()) {
        runs.add(JsonWords.inSeconds(word).withText(word.any("punctuatedWord", "word").text()));
      }
      runs.finish();
      if (!best.get("words").first().isPresent()) {
        out.accept(Heard.sentence(best.get("transcript").textOrEmpty()).channel(channel));
      }
      channel++;
    }
  }
}
