package io.livelm.transcripts;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** sherpa-onnx. Its tokens are pieces of words, with times that count from the segment's start. */
final class SherpaOnnx implements JsonFormat {
  private @Nullable String openSegment;
  private @Nullable Heard unconfirmed;

  @Override
  public String name() {
    return "sherpa-onnx";
  }

  @Override
  public boolean isLive() {
    return true;
  }

  @Override
  public boolean recognizes(JsonValue message) {
    return message.get("text").isText()
        && (message.get("isFinal").isFlag()
            || (message.has("tokens") && message.has("timestamps")));
  }

  @Override
  public void read(JsonValue message, Consumer<Heard> out) {
    String text = message.get("text").text();
    String segment = message.get("segment").label();
    if (!Objects.equals(segment, openSegment)) {
      finish(out);
    }
    // Only a streaming model numbers its segments.
    boolean isFinal = message.has("isFinal") ? message.get("isFinal").flag() : segment == null;
    List<SpokenWord> words = words(message);
    out.accept(Heard.result(text, isFinal).words(words));
    openSegment = segment;
    unconfirmed = isFinal || segment == null ? null : Heard.result(text, true).words(words);
  }

  /** Some servers never set {@code is_final}, and just go on to the next segment. */
  @Override
  public void finish(Consumer<Heard> out) {
    if (unconfirmed != null) {
      out.accept(unconfirmed);
      unconfirmed = null;
    }
  }

  private static List<SpokenWord> words(JsonValue message) {
    List<SpokenWord> words = new ArrayList<>();
    if (!message.get("timestamps").isList() || !message.get("tokens").first().isText()) {
      return words;
    }
    Double origin = requireNonNullElse(message.get("startTime").number(), 0.0);
    Iterator<JsonValue> times = message.get("timestamps").items().iterator();
    for (JsonValue token : message.get("tokens").items()) {
      String piece = token.text().replace('\u2581', ' ');
      Double start = times.hasNext() ? JsonWords.end(origin, times.next().number()) : null;
      if (words.isEmpty()
          || piece.startsWith(" ")
          || piece.chars().anyMatch(Punctuation::isUnspaced)) {
        words.add(new SpokenWord(piece, start, null, null, null));
      } else {
        SpokenWord word = words.remove(words.size() - 1);
        words.add(word.withText(word.text() + piece));
      }
    }
    return words;
  }
}
