package io.livelm.transcripts;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Timed words by themselves, as aligners and many scripts save them. */
final class TimedWordList implements JsonFormat {
  private final List<Heard> ready = new ArrayList<>();
  private final WordRuns runs = new WordRuns(ready::add, 0);

  @Override
  public String name() {
    return "words";
  }

  @Override
  public boolean recognizes(JsonValue message) {
    return message.get("word").isText() && message.hasAny("start", "startTime");
  }

  @Override
  public void read(JsonValue message, Consumer<Heard> out) {
    runs.add(JsonWords.inSeconds(message));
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
