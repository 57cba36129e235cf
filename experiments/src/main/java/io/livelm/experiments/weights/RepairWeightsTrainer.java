package io.livelm.experiments.weights;

import io.livelm.adapt.LanguageModel;
import io.livelm.boosting.BoostedTrees;
import io.livelm.boosting.TreeBooster;
import io.livelm.confidence.ErrorWeights;
import io.livelm.english.WordFrequencies;
import io.livelm.repair.RepairWeights;
import io.livelm.tuning.CountedWords;
import io.livelm.tuning.HeardDocument;
import io.livelm.tuning.Rehearsal;
import io.livelm.tuning.RepairExamples;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Fits the default weights of repair. What is repaired changes what a document learns and what its
 * user undoes, so each round rehearses with the weights of the round before.
 */
final class RepairWeightsTrainer {
  private static final int[] REHEARSALS_BY_ROUND = {0, 1, 6};

  private final TrainingMaterial material;
  private final Consumer<String> log;
  private final List<String> listed;
  private final List<String> withDistractors;
  private final Random random = new Random(1);
  private int turn;

  RepairWeightsTrainer(TrainingMaterial material, Consumer<String> log) {
    this.material = material;
    this.log = log;
    listed = material.hints("hints.txt");
    withDistractors = material.hints("hints-with-distractors.txt");
  }

  RepairWeights train() {
    BoostedTrees none = BoostedTrees.constant(RepairWeights.FEATURES, 0.01);
    RepairWeights weights = new RepairWeights(none, none);
    for (int rehearsals : REHEARSALS_BY_ROUND) {
      RepairExamples examples = new RepairExamples(weights, ErrorWeights.of(material.spoken));
      if (rehearsals == 0) {
        rehearse("calls", List.of("google"), 2, examples);
      } else {
        rehearse("calls", TrainingMaterial.CALL_RECOGNIZERS, rehearsals, examples);
        rehearse(
            "consultations", TrainingMaterial.CONSULTATION_RECOGNIZERS, 2 * rehearsals, examples);
        rehearseRestraint(rehearsals / 2, examples);
      }
      log.accept(
          examples.forFilter.positives()
              + " right candidates, of which "
              + examples.forJudge.positives()
              + " were among the "
              + examples.forJudge.size()
              + " that passed the filter of "
              + examples.forFilter.size());
      int[] trends = RepairWeights.trends();
      BoostedTrees filter =
          TreeBooster.fit(none, examples.forFilter, new TreeBooster.Plan(40, 0.25, 20, trends));
      // In the first round no filter has let anything through to be scored.
      BoostedTrees judge =
          rehearsals == 0
              ? filter
              : TreeBooster.fit(
                  BoostedTrees.constant(RepairWeights.FEATURES, 0.15),
                  examples.forJudge,
                  new TreeBooster.Plan(
                      Math.min(rehearsals * 60, 200),
                      rehearsals == 1 ? 0.15 : 0.06,
                      5.0 * rehearsals,
                      trends));
      weights = new RepairWeights(filter, judge);
    }
    return weights;
  }

  private void rehearse(
      String corpus, List<String> recognizers, int times, RepairExamples examples) {
    List<LanguageModel> models = material.modelsFor(corpus);
    for (String recognizer : recognizers) {
      for (HeardDocument document : material.heard(corpus, recognizer)) {
        for (int time = 0; time < times; time++) {
          examples.collect(
              models.get(random.nextInt(models.size())), rehearsal(document), document);
        }
      }
    }
  }

  /**
   * Right text of other domains, with hints that have nothing to do with it, must be left alone.
   */
  private void rehearseRestraint(int times, RepairExamples examples) {
    List<LanguageModel> models = List.of(material.spoken, material.whitespace, material.ngram);
    for (String corpus : List.of("consultations/train.txt", "novels/dev.txt.gz")) {
      for (HeardDocument document : material.flawless(corpus)) {
        for (int time = 0; time < times; time++) {
          Rehearsal unrelated = new Rehearsal(random.nextBoolean() ? listed : withDistractors, 0);
          examples.collect(models.get(time % models.size()), unrelated, document);
        }
      }
    }
  }

  private Rehearsal rehearsal(HeardDocument document) {
    return switch (turn++ % 7) {
      case 0 -> new Rehearsal(listed, 0);
      case 1 -> new Rehearsal(listed, 1);
      case 2 -> new Rehearsal(ownHints(document), 0);
      case 3 -> new Rehearsal(List.of(), random.nextBoolean() ? 1 : 0.2);
      case 4 -> new Rehearsal(withDistractors, 0);
      case 5 -> new Rehearsal(ownHints(document), random.nextInt(3) * 0.1);
      default ->
          new Rehearsal(
              random.nextBoolean() ? listed : withDistractors, random.nextBoolean() ? 1 : 0.3);
    };
  }

  /** A short list, as a user makes for one meeting: some of its names, and as many of no use. */
  private List<String> ownHints(HeardDocument document) {
    Set<String> rare = new LinkedHashSet<>();
    StringBuilder said = new StringBuilder(" ");
    for (HeardDocument.Pair pair : document.segments()) {
      for (String word : CountedWords.of(pair.reference())) {
        said.append(word).append(' ');
        if (WordFrequencies.zipf(word) < 2.7 && word.length() > 4) {
          rare.add(word);
        }
      }
    }
    List<String> own = new ArrayList<>();
    for (String hint : listed) {
      if (said.indexOf(" " + String.join(" ", CountedWords.of(hint)) + " ") >= 0) {
        own.add(hint);
      }
    }
    if (own.size() < 15) {
      own.addAll(rare);
    }
    Collections.shuffle(own, random);
    List<String> hints =
        new ArrayList<>(own.subList(0, Math.min(own.size(), 4 << random.nextInt(6))));
    for (int left = random.nextInt(2 * hints.size() + 1); left > 0; left--) {
      hints.add(withDistractors.get(random.nextInt(withDistractors.size())));
    }
    return hints;
  }
}
