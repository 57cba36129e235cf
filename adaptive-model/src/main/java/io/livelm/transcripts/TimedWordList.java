package io.livelm.transcripts;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Timed words by themselves, as aligners and many scripts save them. */
final class TimedWordList implements JsonFormat {
  private final List<Heard> ready = new ArrayList<>();
  private final WordRuns runs = new WordRuns(ready::add, 0);
  private @Nullable Boolean milliseconds;

  @Override
  public String name() {
    return "words";
  }

  @Override
  public boolean recognizes(JsonValue message) {
    return (message.get("word").isText() && message.hasAny("start", "startTime"))
        || (AssemblyAiBatch.isTimed(message) && isOneWord(message));
  }

  private static boolean isOneWord(JsonValue message) {
    return !String.valueOf(message.get("text").label()).contains(" ");
  }

  @Override
  public void read(JsonValue message, Consumer<Heard> out) {
    if (milliseconds == null) {
      milliseconds = AssemblyAiBatch.isTimed(message);
    }
    runs.add(milliseconds ? JsonWords.inMilliseconds(message) : JsonWords.inSeconds(message));
    ready.forEach(out);
    ready.clear();
  }

  @Override
  public void finish(Consumer<Heard> out) {
    runs.finish();
    ready.forEach(out);
    ready.clear();
  }
}
