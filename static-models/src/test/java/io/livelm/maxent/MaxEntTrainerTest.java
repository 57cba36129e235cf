package io.livelm.maxent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.livelm.component.History;
import io.livelm.component.Predictor;
import io.livelm.maxent.MaxEntTrainer.Algorithm;
import io.livelm.maxent.MaxEntTrainer.Settings;
import io.livelm.text.Corpus;
import io.livelm.text.SampleText;
import io.livelm.text.Tokenizer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class MaxEntTrainerTest {
  private static final double VARIANCE = 0.1;

  /** Counts and expectations are summed here feature by feature, apart from the trainer's sums. */
  @ParameterizedTest
  @EnumSource
  void gis_smallCorpus_bringsEachExpectationToItsTarget(FeatureSet features) {
    Corpus corpus = SampleText.corpus(1, 20, 2);
    MaxEntTrainer trainer = trainer(corpus, features, Algorithm.GIS, 1500);
    MaxEntModel model = trainer.model();
    for (Factor factor : Factor.values()) {
      trainer.scale(factor, VARIANCE);
      // For each feature, as (template or -1, index): its count less its expectation.
      Map<List<Integer>, Double> excess = new HashMap<>();
      new Pass(model, corpus, word -> false)
          .run(
              factor,
              (predictor, choice, right) -> tally(model, factor, predictor, choice, right, excess));
      float[] initial = model.initialWeights();
      assertThat(excess).hasSizeGreaterThan(100);
      excess.forEach(
          (feature, value) -> {
            int index = feature.get(1);
            double moved =
                feature.get(0) < 0
                    ? model.weights[index] - initial[index]
                    : Float.intBitsToFloat(model.trainableRows()[feature.get(0)].rows[index]);
            assertThat(value)
                .as("%s %s", factor, feature)
                .isCloseTo(moved / VARIANCE, within(0.02));
          });
    }
  }

  private static void tally(
      MaxEntModel model,
      Factor factor,
      MaxEntPredictor predictor,
      Choice choice,
      int right,
      Map<List<Integer>, Double> excess) {
    double[] amount = new double[choice.size];
    Arrays.setAll(amount, i -> (i == right ? 1 : 0) - choice.probability(i));
    int[] fired = choice.fired.toIntArray();
    for (int i = 0; i < fired.length; i += 2) {
      excess.merge(List.of(-1, fired[i + 1]), amount[fired[i]], Double::sum);
    }
    int[] ranges = choice.firedRows.toIntArray();
    for (int i = 0; i < ranges.length; i += 4) {
      for (int at = ranges[i + 1]; at < ranges[i + 2]; at += 2) {
        int candidate = model.trainableRows()[ranges[i]].rows[at] & factor.mask;
        excess.merge(List.of(ranges[i], at + 1), amount[candidate], Double::sum);
      }
    }
    Triggers triggers = model.triggers;
    predictor.window.forEachPresent(
        member -> {
          for (int i = triggers.firstClass[member];
              factor == Factor.CLASS && i < triggers.firstClass[member + 1];
              i++) {
            excess.merge(
                List.of(-1, model.layout.classTrigger + i),
                amount[triggers.classes[i]],
                Double::sum);
          }
        });
  }

  @Test
  void triggers_chosenByMutualInformation_areWordsOfTheSameTopic() {
    Corpus corpus = SampleText.corpus(1, 60, 40);
    MaxEntModel model = trainer(corpus, FeatureSet.PAPER, Algorithm.ADAGRAD, 0).model();
    Map<?, ?> triggers =
        (Map<?, ?>) model.describe(corpus.words().id("topic2x1")).get("triggered by");
    assertThat(triggers.keySet()).hasSize(3).allMatch(word -> word.toString().startsWith("topic2"));
  }

  @Test
  void mutualInformation_matchesWorkedExamples() {
    assertThat(TriggerSelector.mutualInformation(0.5, 0.2, 0.1)).isCloseTo(0, within(1e-12));
    assertThat(TriggerSelector.mutualInformation(0.5, 0.5, 0.5))
        .isCloseTo(Math.log(2), within(1e-12));
  }

  @ParameterizedTest
  @EnumSource
  void train_aTopicsWords_raiseAnotherOfThatTopic(Algorithm algorithm) {
    MaxEntModel model = train(SampleText.corpus(1, 60, 40), FeatureSet.PAPER, algorithm);
    String topic = "topic2x0 topic2x2 topic2x3 topic2x4 topic2x5 topic2x6 topic2x7 w1 w2 w3";
    assertThat(probability(model, topic, "topic2x1"))
        .isGreaterThan(1.5 * probability(model, topic.replace("topic2", "topic3"), "topic2x1"));
  }

  @Test
  void train_distanceTwoContext_predictsAcrossAnyWord() {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < 3000; i++) {
      text.append(i % 2 == 0 ? "either w" : "both w")
          .append(i % 31)
          .append(i % 2 == 0 ? " or\n" : " and\n");
    }
    MaxEntModel model =
        train(
            Corpus.parse(text.toString(), Tokenizer.WHITESPACE),
            FeatureSet.PAPER,
            Algorithm.ADAGRAD);
    assertThat(probability(model, "either w3", "or"))
        .isGreaterThan(10 * probability(model, "both w3", "or"));
  }

  @Test
  void families_wordsThatBeginAlike_shareOne() {
    Corpus corpus = Corpus.parse("acquire bond\n\n".repeat(20), Tokenizer.WHITESPACE);
    Families families = trainer(corpus, FeatureSet.FULL, Algorithm.ADAGRAD, 0).model().families;
    assertThat(families.of("Acquisitions")).isEqualTo(families.of("acquire")).isNotNegative();
    assertThat(families.of("bonds"))
        .isEqualTo(families.of("bond"))
        .isNotEqualTo(families.of("acquire"));
    assertThat(families.of("zebra")).isNegative();
  }

  private static MaxEntTrainer trainer(
      Corpus corpus, FeatureSet features, Algorithm algorithm, int iterations) {
    return new MaxEntTrainer(
        corpus,
        corpus.words(),
        word -> 1,
        new Settings(features, algorithm, iterations, 1),
        step -> {});
  }

  private static MaxEntModel train(Corpus corpus, FeatureSet features, Algorithm algorithm) {
    return trainer(corpus, features, algorithm, 20)
        .train(corpus.select(document -> false), word -> false);
  }

  private static double probability(MaxEntModel model, String said, String word) {
    History history = new History(model.vocabulary);
    Predictor predictor = model.follow(history);
    for (String token : List.of(said.split(" "))) {
      history.push(history.id(token));
      predictor.learn();
    }
    predictor.predict();
    return predictor.probability(history.id(word));
  }
}
