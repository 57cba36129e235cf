package io.livelm.monitoring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.livelm.adapt.DevRanges;
import io.livelm.adapt.DevRanges.Range;
import io.livelm.adapt.Document;
import io.livelm.adapt.LanguageModel;
import io.livelm.adapt.WordScore;
import io.livelm.training.Models;
import io.livelm.training.Recipe;
import io.livelm.training.Samples;
import io.livelm.training.Trainer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ThresholdsTest {
  @ParameterizedTest
  @EnumSource(names = {"NGRAM", "BEST"})
  void train_savesTheRangesThatScoringTheDevTextGives(Recipe recipe, @TempDir Path folder)
      throws IOException {
    Path corpus = Files.writeString(folder.resolve("train"), Samples.corpus(20, 100));
    Path dev =
        Files.writeString(folder.resolve("dev"), String.join("\n", Samples.sentences(5, 1300)));
    LanguageModel model =
        Models.reopened(
            Trainer.train(List.of(corpus), List.of(dev), Models.options(recipe), line -> {}));

    List<Float> logPerplexities = new ArrayList<>();
    List<Float> oovRates = new ArrayList<>();
    Document document = model.newDocument();
    RecentFigures recent = RecentFigures.NONE;
    for (String token : Models.tokens(5, 1300)) {
      WordScore score = document.add(token);
      recent = recent.plus(score.logProb(), score.oov(), token.equals("</s>"));
      logPerplexities.add(recent.steadyLogPerplexity());
      oovRates.add(recent.steadyOovRate());
    }
    assertSpans(model.devRanges().logPerplexity(), logPerplexities);
    assertSpans(model.devRanges().oovRate(), oovRates);
  }

  private static void assertSpans(Range range, List<Float> values) {
    values.removeIf(value -> value.isNaN());
    assertThat(range.lowest()).isCloseTo(Collections.min(values), within(1e-5f));
    assertThat(range.highest()).isCloseTo(Collections.max(values), within(1e-5f));
  }

  @Test
  void of_modelWithOnlyShortDevDocuments_isNull() {
    assertThat(Thresholds.of(Models.train(Samples.corpus(200, 100), Models.options(Recipe.NGRAM))))
        .isNull();
  }

  @Test
  void of_devTextWithoutUnknownWords_letsAFewPassAndCanRecover() {
    DevRanges ranges = new DevRanges(new Range(1, 2, 3), new Range(0, 0, 0));
    Threshold oov = Thresholds.of(Troubles.MODEL.withDevRanges(ranges)).highOovRate();

    assertThat(oov.isOn(false, 0.01f)).isFalse();
    assertThat(oov.isOn(true, 0.01f)).isFalse();
  }

  @Test
  void isOn_betweenItsTwoLevelsOrWithoutAValue_staysAsItWas() {
    for (Threshold threshold : List.of(new Threshold(3, 1), new Threshold(1, 3))) {
      for (float value : new float[] {2, Float.NaN}) {
        assertThat(threshold.isOn(true, value)).isTrue();
        assertThat(threshold.isOn(false, value)).isFalse();
      }
    }
  }
}
