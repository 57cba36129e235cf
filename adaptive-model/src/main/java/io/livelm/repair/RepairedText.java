package io.livelm.repair;

import io.livelm.adapt.WordScore;
import io.livelm.confidence.RecognizedWord;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A hypothesis with its repairs made.
 *
 * @param words the tokens of {@code text}, and the sentence end if there is one
 */
public record RepairedText(String text, List<Repair> repairs, List<RatedWord> words) {
  /**
   * One token.
   *
   * @param errorProbability the chance that it is not what was said
   * @param recognized what the recognizer says of it. A repair has the times of all that it
   *     replaced, and no confidence
   */
  public record RatedWord(
      WordScore score, double errorProbability, @Nullable RecognizedWord recognized) {}
}
