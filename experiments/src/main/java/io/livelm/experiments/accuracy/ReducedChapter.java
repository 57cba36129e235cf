package io.livelm.experiments.accuracy;

import io.livelm.adapt.LanguageModel;
import io.livelm.component.Component;
import io.livelm.reduced.WeightedAverageModel;
import io.livelm.text.Corpus;
import io.livelm.text.Tokenizer;
import io.livelm.text.Vocabulary;
import io.livelm.training.Blending;
import io.livelm.training.Recipe;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Reduced against conventional n-grams in three languages, and in the default blend. */
final class ReducedChapter implements Chapter {
  private static final String ENGLISH = "earnings";

  @Override
  public String name() {
    return "reduced";
  }

  @Override
  public void checkData(ExperimentContext lab) {
    lab.checkWhole(ENGLISH);
    RawLanguage.checkData(lab);
  }

  @Override
  public Map<String, String> run(ExperimentContext lab, Path folder) {
    ReducedComparison comparison = new ReducedComparison(lab);
    comparison.add(
        "English", lab.file(ENGLISH, "train"), lab.file(ENGLISH, "test"), Tokenizer.WHITESPACE);
    for (RawLanguage language : RawLanguage.ALL) {
      comparison.add(language.name(), language.train(lab), language.test(lab), Tokenizer.SPOKEN);
    }
    return Map.of(
        "perplexities", comparison.perplexities.toString(),
        "sizes", comparison.sizes.toString(),
        "slopes", comparison.slopes.toString(),
        "blend", inTheBlend(lab).toString());
  }

  private static MarkdownTable inTheBlend(ExperimentContext lab) {
    Path train = lab.file(ENGLISH, "train");
    Path dev = lab.file(ENGLISH, "dev");
    LanguageModel plain = lab.standard(ENGLISH, Recipe.BEST);
    Vocabulary vocabulary = plain.ensemble().vocabulary();
    Corpus corpus = lab.read(List.of(train), plain.tokenizer()).numberedBy(vocabulary);
    Component reduced =
        WeightedAverageModel.reduced(corpus, vocabulary, ReducedComparison.MIN_COUNT);
    Corpus devText = lab.read(List.of(dev), plain.tokenizer());
    LanguageModel extended = ExperimentContext.adding(plain, reduced, Blending.GATE, devText);
    MarkdownTable table = new MarkdownTable("Blend");
    for (String part : List.of("dev", "test")) {
      Path text = lab.file(ENGLISH, part);
      Double before = lab.test(plain, text).totals().perplexity();
      table.put("The default", part, before);
      table.put("`--with reduced`", part, lab.test(extended, text).totals().perplexity(), before);
    }
    return table;
  }
}
