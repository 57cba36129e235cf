package io.livelm.transcripts;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;

/** Speechmatics' transcript of a recording. A result is one word or one mark. */
final class SpeechmaticsBatch implements JsonFormat {
  @Override
  public String name() {
    return "speechmatics";
  }

  @Override
  public boolean recognizes(JsonValue message) {
    return message.get("results").first().get("alternatives").first().has("content")
        || (message.has("job") && message.has("format") && message.get("results").isList());
  }

  @Override
  public void read(JsonValue message, Consumer<Heard> out) {
    Map<String, WordRuns> channels = new LinkedHashMap<>();
    for (JsonValue result : message.get("results").list().objects()) {
      int next = channels.size();
      add(
          result,
          channels.computeIfAbsent(
              String.valueOf(result.get("channel").label()), unused -> new WordRuns(out, next)));
    }
    channels.values().forEach(WordRuns::finish);
  }

  static void add(JsonValue result, WordRuns runs) {
    JsonValue best = result.get("alternatives").first();
    if (result.get("type").is("punctuation")) {
      if (!result.get("attachesTo").is("next")) {
        runs.mark(best.get("content").text());
      }
      if (result.get("isEos").flagOrFalse()) {
        runs.finish();
      }
    } else if (best.isPresent()) {
      runs.add(
          new SpokenWord(
              best.get("content").text(),
              result.get("startTime").number(),
              result.get("endTime").number(),
              best.get("confidence").number(),
              best.get("speaker").is("UU") ? null : JsonWords.speaker(best)));
    }
  }
}
