package io.livelm.events;

import io.livelm.adapt.LanguageModel;
import io.livelm.adapt.WordAlignment;
import io.livelm.avro.TimedWord;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A recognizer's timed words, with the text that they belong to. */
record WordTimes(String text, List<TimedWord> words) {
  static @Nullable WordTimes of(String text, @Nullable List<TimedWord> words) {
    return words == null ? null : new WordTimes(text, words);
  }

  /** For each of {@code count} tokens, which begin with the text's own, its timed word or null. */
  static @Nullable TimedWord[] align(@Nullable WordTimes times, LanguageModel model, int count) {
    @Nullable TimedWord[] aligned = new TimedWord[count];
    if (times != null) {
      List<String> written = times.words.stream().map(TimedWord::getWord).toList();
      int[] indexes = WordAlignment.of(model, times.text, written);
      for (int i = 0; i < Math.min(count, indexes.length); i++) {
        aligned[i] = indexes[i] < 0 ? null : times.words.get(indexes[i]);
      }
    }
    return aligned;
  }
}
