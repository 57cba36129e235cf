package io.livelm.transcripts;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of speech, without labels, markup or sound notes.
 *
 * @param document the file or recording; a second audio channel adds {@code .ch2}, and so on
 * @param channel the audio channel, from 0
 * @param isFinal false for a partial result, which the channel's next segment replaces
 * @param endsSentence whether a sentence ends after the text; the text may hold other ends
 * @param start seconds from the start of the audio
 * @param words the times and confidences of the text's words, or none
 * @param alternatives the recognizer's guesses, the text being the first of them, or none
 */
public record SpeechSegment(
    String document,
    int channel,
    String text,
    boolean isFinal,
    boolean endsSentence,
    @Nullable String speaker,
    @Nullable Double start,
    @Nullable Double end,
    List<SpokenWord> words,
    List<SegmentAlternative> alternatives) {
  /** The name of the document that one channel of a recording is. */
  public static String document(String recording, int channel) {
    return channel == 0 ? recording : recording + ".ch" + (channel + 1);
  }
}
