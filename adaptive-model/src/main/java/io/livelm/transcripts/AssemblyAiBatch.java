package io.livelm.transcripts;

import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;

/** AssemblyAI's finished transcript. Times are milliseconds, and utterances repeat the words. */
final class AssemblyAiBatch implements JsonFormat {
  @Override
  public String name() {
    return "assemblyai";
  }

  @Override
  public boolean recognizes(JsonValue message) {
    JsonValue word = message.get("words").first();
    return (message.has("audioUrl") && message.has("status"))
        || message.has("acousticModel")
        || (message.hasAny("audioDuration", "status") && word.has("text") && word.has("confidence"))
        || (message.hasAny("sentences", "paragraphs", "utterances")
            && message.hasAny("audioDuration", "confidence")
            && message.has("id"))
        || (isTimed(message) && isTimed(word));
  }

  /** Whether this is an utterance or a word, as programs save them without the transcript. */
  static boolean isTimed(JsonValue value) {
    return value.has("text")
        && value.has("confidence")
        && String.valueOf(value.get("start").label()).matches("\\d++")
        && String.valueOf(value.get("end").label()).matches("\\d{3,}+");
  }

  @Override
  public void read(JsonValue message, Consumer<Heard> out) {
    if (message.has("status") && !message.get("status").is("completed")) {
      throw new TranscriptException("its \"status\" is not \"completed\"");
    }
    JsonValue passages = message.any("utterances", "sentences", "paragraphs");
    if (message.get("words").first().isPresent()) {
      Map<Integer, WordRuns> channels = new TreeMap<>();
      for (JsonValue word : message.get("words").objects()) {
        channels
            .computeIfAbsent(channel(word), channel -> new WordRuns(out, channel))
            .add(JsonWords.inMilliseconds(word));
      }
      channels.values().forEach(WordRuns::finish);
    } else if (passages.first().isPresent()) {
      for (JsonValue passage : passages.objects()) {
        out.accept(
            Heard.result(passage.get("text").text(), true)
                .words(passage.get("words").map(JsonWords::inMilliseconds))
                .speaker(JsonWords.speaker(passage))
                .channel(channel(passage)));
      }
    } else {
      out.accept(Heard.sentence(message.get("text").textOrEmpty()));
    }
  }

  private static int channel(JsonValue value) {
    return Math.max(0, value.get("channel").channel() - 1);
  }
}
