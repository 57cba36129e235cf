package io.livelm.structured;

import io.livelm.component.Choices;
import io.livelm.component.History;
import io.livelm.component.Material;
import io.livelm.component.Predictor;
import io.livelm.component.StaticModel;
import io.livelm.text.Corpus;
import io.livelm.text.Tokenizer;
import io.livelm.text.Vocabulary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** A toy language in which the verb agrees with a noun that is out of a trigram's sight. */
final class Trees {
  private Trees() {}

  /** Sentences such as "n1 p0 n3 p1 n0 v1 end". */
  static String sample(long seed, int sentences) {
    Random random = new Random(seed);
    StringBuilder trees = new StringBuilder();
    for (int i = 0; i < sentences; i++) {
      int subject = random.nextInt(4);
      String phrase = "(NP (NN n" + subject + "))";
      for (int left = random.nextInt(3); left > 0; left--) {
        String noun = "(NN n" + random.nextInt(4) + ")";
        phrase = "(NP " + phrase + " (PP (IN p" + random.nextInt(2) + ") " + noun + "))";
      }
      trees.append("(S " + phrase + " (VP (VB v" + subject + ") (NN end)))\n");
    }
    return trees.toString();
  }

  /** Settings are names without their prefix, each followed by its value. */
  static Material material(Path folder, String trees, String train, String dev, String... settings)
      throws IOException {
    Map<String, String> choices = new HashMap<>();
    for (int i = 0; i < settings.length; i += 2) {
      choices.put("structured." + settings[i], settings[i + 1]);
    }
    List<String> words = new ArrayList<>();
    List.of(train, trees, dev).forEach(text -> words.addAll(corpus(text).words().words()));
    Vocabulary vocabulary = new Vocabulary(words);
    return new Material(
        Tokenizer.WHITESPACE,
        vocabulary,
        corpus(train).numberedBy(vocabulary),
        corpus(dev).numberedBy(vocabulary),
        List.of(Files.writeString(Files.createTempFile(folder, "trees", ".mrg"), trees)),
        new Choices(choices),
        1,
        step -> {});
  }

  static Corpus corpus(String text) {
    return Corpus.parse(text, Tokenizer.WHITESPACE);
  }

  static StructuredModel train(Material material) {
    return (StructuredModel) new StructuredKind().fit(material).apply(material.train());
  }

  static double[] probabilities(StaticModel model, Corpus text) {
    History history = new History(model.vocabulary());
    Predictor predictor = model.follow(history);
    double[] probabilities = new double[text.size()];
    for (int i = 0; i < text.size(); i++) {
      int word = history.id(text.words().word(text.token(i)));
      predictor.predict();
      probabilities[i] = predictor.probability(word);
      history.push(word);
      predictor.learn();
    }
    return probabilities;
  }

  static double probability(StaticModel model, String words) {
    double[] probabilities = probabilities(model, corpus(words));
    return probabilities[probabilities.length - 2];
  }
}
