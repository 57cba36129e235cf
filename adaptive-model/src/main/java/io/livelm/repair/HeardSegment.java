package io.livelm.repair;

import io.livelm.text.Vocabulary;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What a correction of a final is compared with.
 *
 * @param heard the text as the recognizer gave it
 * @param corrected the text of an earlier correction, whose lessons a new one replaces
 */
public record HeardSegment(String heard, List<Repair> repairs, @Nullable String corrected) {
  public HeardSegment {
    repairs = List.copyOf(repairs);
  }

  /** A final that was neither repaired nor corrected, of which only the tokens are kept. */
  public static HeardSegment ofTokens(List<String> tokens) {
    return new HeardSegment(
        tokens.stream()
            .map(token -> token.equals(Vocabulary.END) ? "\n" : token)
            .collect(Collectors.joining(" ")),
        List.of(),
        null);
  }

  public HeardSegment correctedTo(String text) {
    return new HeardSegment(heard, repairs, text);
  }
}
