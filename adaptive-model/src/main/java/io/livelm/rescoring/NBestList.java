package io.livelm.rescoring;

import java.util.List;

/**
 * One utterance: what was said, and the recognizer's guesses. Texts are tokens, with no final end.
 */
public record NBestList(String document, List<String> reference, List<Guess> guesses) {
  /** One alternative, with the recognizer's score and its word errors. */
  public record Guess(List<String> tokens, double score, int errors) {}
}
