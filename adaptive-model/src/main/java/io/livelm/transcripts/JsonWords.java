package io.livelm.transcripts;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a word from an object with a start and an end, under the names that recognizers use. */
final class JsonWords {
  private JsonWords() {}

  static SpokenWord inSeconds(JsonValue word) {
    return of(word, 1);
  }

  static SpokenWord inMilliseconds(JsonValue word) {
    return of(word, 1000);
  }

  private static SpokenWord of(JsonValue word, double perSecond) {
    Double start = word.any("start", "startTime", "time").seconds(perSecond);
    Double end = word.any("end", "endTime").seconds(perSecond);
    return new SpokenWord(
        word.any("word", "text", "content", "name").text().strip(),
        start,
        end == null && word.has("duration")
            ? end(start, word.get("duration").seconds(perSecond))
            : end,
        word.any("confidence", "conf", "probability", "score").number(),
        speaker(word));
  }

  static @Nullable String speaker(JsonValue value) {
    return value
        .any("speaker", "speakerLabel", "speakerId", "speakerName", "speakerDisplayName")
        .label();
  }

  /** The end of what starts at {@code start}, rounded so that 0.1 and 0.2 make 0.3. */
  static @Nullable Double end(@Nullable Double start, @Nullable Double duration) {
    return start == null || duration == null ? null : Math.rint(1e6 * (start + duration)) / 1e6;
  }

  /** Guesses that have a {@code transcript} and perhaps a {@code confidence}. */
  static List<SegmentAlternative> guesses(JsonValue alternatives) {
    return alternatives.map(
        guess ->
            new SegmentAlternative(
                guess.get("transcript").textOrEmpty(),
                null,
                guess.get("confidence").number(),
                List.of()));
  }
}
