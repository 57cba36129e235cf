package io.livelm.transcripts;

import java.util.List;
import java.util.function.Consumer;

/**
 * Rev AI, for a recording or live, and Rev's typed transcripts. Words, marks and spaces are
 * elements. vosk-transcriber writes the same monologues, of terms.
 */
final class RevAi implements JsonFormat {
  @Override
  public String name() {
    return "rev";
  }

  @Override
  public boolean isLive() {
    return true;
  }

  @Override
  public boolean recognizes(JsonValue message) {
    return message.get("monologues").isList()
        || (message.get("type").is("partial", "final") && message.has("elements"))
        || (message.get("type").is("connected") && message.has("id"));
  }

  @Override
  public void read(JsonValue message, Consumer<Heard> out) {
    JsonValue type = message.get("type");
    if (type.is("partial")) {
      List<String> words = message.get("elements").map(element -> element.get("value").text());
      out.accept(Heard.partial(String.join(" ", words)));
    } else if (type.is("final")) {
      monologue(message, out);
    } else if (!type.is("connected")) {
      message.get("monologues").list().objects().forEach(each -> monologue(each, out));
    }
  }

  private static void monologue(JsonValue monologue, Consumer<Heard> out) {
    WordRuns runs = new WordRuns(out, 0);
    for (JsonValue element : monologue.any("elements", "terms").list().objects()) {
      String value = element.any("value", "text").text();
      if (element.get("type").is("punct", "punctuation") || Punctuation.letters(value) == 0) {
        runs.mark(value);
      } else if (!element.get("type").is("unknown", "tag")) {
        runs.add(
            new SpokenWord(
                value,
                SegmentList.seconds(element.any("ts", "timestamp", "start")),
                SegmentList.seconds(element.any("endTs", "endTimestamp", "end")),
                element.get("confidence").number(),
                JsonWords.speaker(monologue)));
      }
    }
    runs.finish();
  }
}
