package io.livelm.transcripts;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;

/** IBM Watson Speech to Text. A word is a list: its text, and its times or its confidence. */
final class Watson implements JsonFormat {
  @Override
  public String name() {
    return "ibm";
  }

  @Override
  public boolean isLive() {
    return true;
  }

  @Override
  public boolean recognizes(JsonValue message) {
    JsonValue first = message.get("results").first();
    return (message.has("resultIndex")
            && message.has("results")
            && !first.hasAny("isFinal", "stability"))
        || first.has("final")
        || first.has("resultIndex")
        || message.get("state").is("listening");
  }

  @Override
  public void read(JsonValue message, Consumer<Heard> out) {
    if (!message.hasAny("results", "state", "speakerLabels", "processingMetrics", "warnings")) {
      throw message.get("results").wrong("a list");
    }
    SpeakerTimes speakers =
        new SpeakerTimes(
            message.get("speakerLabels").objects(),
            span ->
                new SpokenWord("", null, span.get("to").number(), null, JsonWords.speaker(span)));
    for (JsonValue result : message.get("results").objects()) {
      if (result.has("results")) {
        read(result, out); // An asynchronous job lists whole answers.
        continue;
      }
      JsonValue best = result.get("alternatives").first();
      out.accept(
          Heard.result(
                  best.get("transcript").textOrEmpty(),
                  !result.has("final") || result.get("final").flag())
              .words(words(best).stream().map(speakers::label).toList())
              .alternatives(JsonWords.guesses(result.get("alternatives"))));
    }
  }

  private static List<SpokenWord> words(JsonValue best) {
    List<SpokenWord> words = new ArrayList<>();
    Iterator<JsonValue> confidences = best.get("wordConfidence").items().iterator();
    for (JsonValue word : best.get("timestamps").items()) {
      words.add(
          new SpokenWord(
              word.at(0).text(),
              word.at(1).number(),
              word.at(2).number(),
              confidences.hasNext() ? confidences.next().at(1).number() : null,
              null));
    }
    return words;
  }
}
