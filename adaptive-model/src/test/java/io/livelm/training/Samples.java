package io.livelm.training;

import io.livelm.adapt.LanguageModel;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;

/** Made-up text, and a small model of it with the default recipe. */
public final class Samples {
  public static final LanguageModel MODEL = train();

  private Samples() {}

  /** Sentences of common words, words of this seed's own topic, and some that no model knows. */
  public static List<String> sentences(long seed, int words) {
    Random random = new Random(seed);
    int topic = 50 + 20 * random.nextInt(40);
    List<String> sentences = new ArrayList<>();
    for (int written = 0; written < words; ) {
      StringJoiner sentence = new StringJoiner(" ");
      for (int left = 1 + random.nextInt(15); left > 0; left--, written++) {
        int choice = random.nextInt(20);
        if (choice == 0) {
          sentence.add("né" + Long.toHexString(seed) + "x" + random.nextInt(30));
        } else {
          sentence.add("w" + (choice < 8 ? topic + random.nextInt(20) : random.nextInt(50)));
        }
      }
      sentences.add(sentence.toString());
    }
    return sentences;
  }

  /** Documents with a blank line between them. */
  public static String corpus(int documents, int wordsEach) {
    StringJoiner corpus = new StringJoiner("\n\n", "", "\n");
    for (int seed = 1000; seed < 1000 + documents; seed++) {
      corpus.add(String.join("\n", sentences(seed, wordsEach)));
    }
    return corpus.toString();
  }

  private static LanguageModel train() {
    try {
      Path file = Files.writeString(Files.createTempFile("livelm", ".txt"), corpus(60, 250));
      try {
        return Trainer.train(List.of(file), List.of(), TrainingOptions.defaults(), line -> {});
      } finally {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
