package io.livelm.confidence;

import io.livelm.adapt.LanguageModel;
import io.livelm.adapt.WordAlignment;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a recognizer says of one word of its text. Times are in seconds. */
public record RecognizedWord(
    String word, @Nullable Double start, @Nullable Double end, @Nullable Double confidence) {
  /** For each of {@code count} tokens, which begin with those of {@code text}, its word or null. */
  public static @Nullable RecognizedWord[] ofTokens(
      LanguageModel model, String text, List<RecognizedWord> words, int count) {
    @Nullable RecognizedWord[] aligned = new RecognizedWord[count];
    if (!words.isEmpty()) {
      int[] indexes =
          WordAlignment.of(model, text, words.stream().map(RecognizedWord::word).toList());
      for (int i = 0; i < Math.min(count, indexes.length); i++) {
        aligned[i] = indexes[i] < 0 ? null : words.get(indexes[i]);
      }
    }
    return aligned;
  }
}
