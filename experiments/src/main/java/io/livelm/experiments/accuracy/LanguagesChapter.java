package io.livelm.experiments.accuracy;

import io.livelm.adapt.LanguageModel;
import io.livelm.adapt.Totals;
import io.livelm.text.Tokenizer;
import io.livelm.training.Trainer;
import io.livelm.training.TrainingOptions;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The default recipe, told only the language, on raw text in other languages than English. */
final class LanguagesChapter implements Chapter {
  @Override
  public String name() {
    return "languages";
  }

  @Override
  public void checkData(ExperimentContext lab) {
    RawLanguage.checkData(lab);
  }

  @Override
  public Map<String, String> run(ExperimentContext lab, Path folder) {
    MarkdownTable table = new MarkdownTable("Model");
    for (RawLanguage language : RawLanguage.ALL) {
      TrainingOptions options =
          TrainingOptions.defaults()
              .withTokenizer(Tokenizer.spoken(Locale.forLanguageTag(language.tag())));
      LanguageModel model =
          Trainer.train(List.of(language.train(lab)), List.of(), options, step -> {});
      Totals totals = lab.test(model, language.test(lab)).totals();
      String column = language.name();
      table.put("Its static Kneser-Ney 5-gram", column, totals.staticPerplexity());
      table.put("The default recipe", column, totals.perplexity(), totals.staticPerplexity());
      table.put("Vocabulary", column, count(model.ensemble().vocabulary().size()));
      table.put("Tokens", column, count(totals.tokens()));
      table.put("Unknown words", column, count(totals.oovs()));
    }
    return Map.of("languages", table.toString());
  }

  private static String count(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }
}
