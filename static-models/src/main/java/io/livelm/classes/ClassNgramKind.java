package io.livelm.classes;

import io.livelm.component.Choices;
import io.livelm.component.Material;
import io.livelm.component.Setting;
import io.livelm.component.StaticKind;
import io.livelm.component.StaticModel;
import io.livelm.modelfile.ModelInput;
import io.livelm.text.Corpus;
import io.livelm.text.InputException;
import io.livelm.text.Vocabulary;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Trains and reads class n-gram models. */
public final class ClassNgramKind implements StaticKind {
  private static final int MAX_ORDER = 6;
  public static final Setting COUNT =
      new Setting("classes.count", "500", "How many classes to find.");
  public static final Setting CLUSTERING =
      new Setting(
          "classes.clustering",
          "exchange",
          "exchange moves words between classes; merge joins classes from the bottom up.");
  public static final Setting FILE =
      new Setting(
          "classes.file", "", "Your own classes instead: a word and then its class on each line.");
  public static final Setting ORDER =
      new Setting("classes.order", "4", "The order of the n-gram over classes, 1 to 6.");

  private static final int MAX_COUNT = 4000;

  @Override
  public String name() {
    return ClassNgram.NAME;
  }

  @Override
  public List<Setting> settings() {
    return List.of(COUNT, CLUSTERING, FILE, ORDER);
  }

  @Override
  public Function<Corpus, StaticModel> fit(Material material) {
    int order = material.choices().whole(ORDER, 1, MAX_ORDER);
    WordClasses classes =
        material.choices().given().containsKey(FILE.name()) ? given(material) : found(material);
    return corpus -> {
      material.progress().accept("estimating a " + order + "-gram over classes");
      return ClassNgram.estimate(corpus, material.vocabulary(), classes, order);
    };
  }

  private static WordClasses found(Material material) {
    int count = material.choices().whole(COUNT, 1, MAX_COUNT);
    Clustering method = material.choices().oneOf(CLUSTERING, Clustering.values());
    material.progress().accept("finding " + count + " classes by " + method);
    return WordClasses.cluster(material.train(), material.vocabulary(), method, count);
  }

  private static WordClasses given(Material material) {
    Map<Integer, String> names =
        ClassFile.read(
            file(material.choices()),
            material.tokenizer(),
            material.vocabulary(),
            material.progress());
    return WordClasses.named(names, material.train(), material.vocabulary());
  }

  private static Path file(Choices choices) {
    for (Setting setting : List.of(COUNT, CLUSTERING)) {
      if (choices.given().containsKey(setting.name())) {
        throw new InputException(
            "--set " + setting.name() + " is for finding classes, and classes.file gives them");
      }
    }
    String name = choices.text(FILE);
    String fault = "--set classes.file must name a file, not " + InputException.quote(name);
    if (name.isBlank()) {
      throw new InputException(fault);
    }
    try {
      return Path.of(name);
    } catch (InvalidPathException e) {
      throw new InputException(fault, e);
    }
  }

  @Override
  public StaticModel read(ModelInput in, Vocabulary vocabulary) {
    return ClassNgram.read(in, vocabulary);
  }
}
