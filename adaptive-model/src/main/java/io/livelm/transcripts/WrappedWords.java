package io.livelm.transcripts;

import java.util.function.Consumer;

/** An object with a recording's timed words: Gentle, DeepSpeech, Speechmatics' first format. */
final class WrappedWords implements JsonFormat {
  @Override
  public String name() {
    return "words";
  }

  /** An event has a list of words too, but no whole transcript, and calls each one "word". */
  @Override
  public boolean recognizes(JsonValue message) {
    JsonValue first = words(message).first();
    return first.has("word")
        ? message.hasAny("transcript", "transcripts", "paragraphs")
            && !message.hasAny("text", "start")
        : first.any("text", "name").isText() && first.hasAny("start", "startTime", "time");
  }

  /** DeepSpeech lists its guesses, the best first. */
  private static JsonValue words(JsonValue message) {
    return (message.has("transcripts") ? message.get("transcripts").first() : message).get("words");
  }

  @Override
  public void read(JsonValue message, Consumer<Heard> out) {
    JsonValue words = words(message).list();
    boolean milliseconds = AssemblyAiBatch.isTimed(words.first());
    WordRuns runs = new WordRuns(out, 0);
    for (JsonValue each : words.objects()) {
      SpokenWord word = milliseconds ? JsonWords.inMilliseconds(each) : JsonWords.inSeconds(each);
      if (word.text().matches("[.,;:!?]*+")) {
        runs.mark(word.text());
      } else {
        runs.add(word);
      }
    }
    runs.finish();
  }
}
