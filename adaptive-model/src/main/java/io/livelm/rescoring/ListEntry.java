package io.livelm.rescoring;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One utterance of a list: what was said, and what the recognizer made of it.
 *
 * @param place the list's name and the line's number, for a message
 * @param key the utterance's name, which picks its lattice from a Kaldi archive
 * @param guesses the N-best list, which is empty just when there is a lattice
 */
record ListEntry(
    String place,
    String document,
    @Nullable String key,
    @Nullable Text reference,
    List<Guess> guesses,
    @Nullable Path lattice) {
  /** A text as it was written, and its tokens, with no final end. */
  record Text(String written, List<String> tokens) {}

  /** One alternative, with the recognizer's score. */
  record Guess(Text text, double score) {}

  /** The reference's tokens, or none if there is no reference. */
  List<String> said() {
    return reference == null ? List.of() : reference.tokens();
  }
}
