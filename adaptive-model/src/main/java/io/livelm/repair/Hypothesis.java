package io.livelm.repair;

import io.livelm.confidence.RecognizedWord;
import java.util.List;

/**
 * What a recognizer heard in one segment.
 *
 * @param words its times and confidences, if it gives any
 */
public record Hypothesis(String text, boolean endsSentence, List<RecognizedWord> words) {
  /** A whole sentence, with no times or confidences. */
  public static Hypothesis sentence(String text) {
    return new Hypothesis(text, true, List.of());
  }
}
