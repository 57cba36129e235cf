package io.livelm.transcripts;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Azure Speech's live and short-audio results, simple or detailed. Times are ticks of 100 ns. */
final class AzureResult implements JsonFormat {
  private static final double TICKS = 1e7;

  @Override
  public String name() {
    return "azure";
  }

  @Override
  public boolean isLive() {
    return true;
  }

  @Override
  public boolean recognizes(JsonValue message) {
    return message.has("RecognitionStatus")
        || message.names().containsAll(List.of("Text", "Offset", "Duration"));
  }

  @Override
  public void read(JsonValue message, Consumer<Heard> out) {
    if (!message.has("RecognitionStatus")) {
      out.accept(timed(Heard.partial(message.get("Text").text()), message));
    } else if (message.get("RecognitionStatus").is("Error", "BadRequest", "Forbidden")) {
      throw new TranscriptException("it reports an error");
    } else if (message.hasAny("NBest", "DisplayText", "Text")) {
      out.accept(phrase(message));
    }
  }

  /** The text is taken as it is displayed, with its capitals and punctuation. */
  static Heard phrase(JsonValue phrase) {
    List<SegmentAlternative> guesses = phrase.get("NBest").map(AzureResult::guess);
    String text =
        guesses.isEmpty() ? phrase.any("DisplayText", "Text").textOrEmpty() : guesses.get(0).text();
    return timed(Heard.result(text, true), phrase)
        .words(guesses.isEmpty() ? words(phrase) : guesses.get(0).words())
        .alternatives(guesses);
  }

  private static Heard timed(Heard heard, JsonValue phrase) {
    Double start = seconds(phrase, "offset");
    return heard
        .times(start, JsonWords.end(start, seconds(phrase, "duration")))
        .speaker(JsonWords.speaker(phrase))
        .channel(phrase.get("channel").channel());
  }

  private static SegmentAlternative guess(JsonValue guess) {
    return new SegmentAlternative(
        guess.any("Display", "Lexical").textOrEmpty(),
        null,
        guess.get("Confidence").number(),
        words(guess));
  }

  private static List<SpokenWord> words(JsonValue holder) {
    return holder
        .any("DisplayWords", "Words")
        .map(
            word -> {
              Double start = seconds(word, "offset");
              return new SpokenWord(
                  word.any("Word", "DisplayText", "Text").text(),
                  start,
                  JsonWords.end(start, seconds(word, "duration")),
                  word.get("Confidence").number(),
                  null);
            });
  }

  private static @Nullable Double seconds(JsonValue value, String name) {
    JsonValue milliseconds = value.any(name + "Milliseconds", name + "InMs");
    if (milliseconds.isPresent()) {
      return milliseconds.seconds(1000);
    }
    JsonValue ticks = value.any(name + "InTicks", name);
    // The preview of fast transcription, which alone has "text", counts milliseconds.
    return String.valueOf(ticks.label()).matches("[\\d.E]++")
        ? ticks.seconds(value.names().contains("text") ? 1000 : TICKS)
        : null;
  }
}
