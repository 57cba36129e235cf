package io.livelm.transcripts;

import org.jspecify.annotations.Nullable;

/**
 * What a recognizer knows about one word.
 *
 * @param start seconds from the start of the audio
 * @param confidence from 0 to 1
 */
public record SpokenWord(
    String text,
    @Nullable Double start,
    @Nullable Double end,
    @Nullable Double confidence,
    @Nullable String speaker) {
  SpokenWord withText(String other) {
    return new SpokenWord(other, start, end, confidence, speaker);
  }

  SpokenWord withSpeaker(@Nullable String other) {
    return new SpokenWord(text, start, end, confidence, other);
  }
}
