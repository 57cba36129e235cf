package io.livelm.experiments.weights;

import io.livelm.adapt.LanguageModel;
import io.livelm.boosting.BoostedTrees;
import io.livelm.boosting.Examples;
import io.livelm.boosting.TreeBooster;
import io.livelm.confidence.ErrorWeights;
import io.livelm.confidence.RecognizedWord;
import io.livelm.english.WordFrequencies;
import io.livelm.repair.Hypothesis;
import io.livelm.tuning.CountedWords;
import io.livelm.tuning.ErrorExamples;
import io.livelm.tuning.HeardDocument;
import io.livelm.tuning.HeardDocument.Pair;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Fits the default weights of error probabilities. */
final class ErrorWeightsTrainer {
  private static final double USUAL_RATE = 0.1;

  /** A word's rate is drawn toward the usual one as if by this many more uses. */
  private static final int PRIOR_USES = 15;

  private record Source(String corpus, HeardDocument document, Map<String, int[]> tally) {}

  private final TrainingMaterial material;
  private final List<Source> sources = new ArrayList<>();

  ErrorWeightsTrainer(TrainingMaterial material) {
    this.material = material;
    TrainingMaterial.CALL_RECOGNIZERS.forEach(name -> add("calls", name));
    TrainingMaterial.CONSULTATION_RECOGNIZERS.forEach(name -> add("consultations", name));
  }

  private void add(String corpus, String recognizer) {
    material
        .heard(corpus, recognizer)
        .forEach(each -> sources.add(new Source(corpus, each, tally(each))));
  }

  ErrorWeights train() {
    BoostedTrees none = BoostedTrees.constant(ErrorWeights.FEATURES, USUAL_RATE);
    Examples examples = new Examples();
    Map<String, Map<String, Float>> withoutDocument = new HashMap<>();
    int turn = 0;
    for (Source source : sources) {
      // A document must not be judged by its own errors, or the trees would trust those too much.
      ErrorWeights others =
          new ErrorWeights(
              none, withoutDocument.computeIfAbsent(source.document.name(), this::proneness));
      List<LanguageModel> models = material.modelsFor(source.corpus);
      ErrorExamples marker = new ErrorExamples(models.get(turn++ % models.size()), others);
      marker.collect(source.document, Integer.MAX_VALUE, 1, examples);
      marker.collect(source.document, 1 + turn % 4, 8, examples);
      if (source.document.segments().stream().anyMatch(pair -> !pair.heard().words().isEmpty())) {
        ErrorExamples again = new ErrorExamples(material.spoken, others);
        again.collect(source.document, Integer.MAX_VALUE, 2, examples);
        again.collect(withConfidencesAlone(source.document), Integer.MAX_VALUE, 3, examples);
      }
    }
    TreeBooster.Plan plan = new TreeBooster.Plan(100, 0.15, 40, new int[ErrorWeights.FEATURES]);
    return new ErrorWeights(TreeBooster.fit(none, examples, plan), proneness(""));
  }

  private static HeardDocument withConfidencesAlone(HeardDocument document) {
    List<Pair> pairs = new ArrayList<>();
    for (Pair pair : document.segments()) {
      List<RecognizedWord> untimed =
          pair.heard().words().stream()
              .map(word -> new RecognizedWord(word.word(), null, null, word.confidence()))
              .toList();
      pairs.add(new Pair(new Hypothesis(pair.heard().text(), true, untimed), pair.reference()));
    }
    return new HeardDocument(document.name(), pairs);
  }

  /** How often each word of general English was wrong, in all documents but one. */
  private Map<String, Float> proneness(String leftOut) {
    Map<String, int[]> counts = new HashMap<>();
    for (Source source : sources) {
      if (!source.document.name().equals(leftOut)) {
        source.tally.forEach(
            (word, own) -> {
              int[] sum = counts.computeIfAbsent(word, unused -> new int[3]);
              sum[0] += own[0];
              sum[1] += own[1];
              sum[2]++;
            });
      }
    }
    Map<String, Float> proneness = new HashMap<>();
    counts.forEach(
        (word, sum) -> {
          if (sum[2] > TrainingMaterial.CALL_RECOGNIZERS.size()
              && WordFrequencies.zipf(word) >= 3.5) {
            double rate = (sum[1] + PRIOR_USES * USUAL_RATE) / (sum[0] + PRIOR_USES);
            proneness.put(word, Math.round(8 * Math.log(rate / (1 - rate))) / 8f);
          }
        });
    return proneness;
  }

  /** Each heard word's uses, and how many of them were wrong. */
  private static Map<String, int[]> tally(HeardDocument document) {
    Map<String, int[]> counts = new HashMap<>();
    for (Pair pair : document.segments()) {
      List<String> heard = CountedWords.of(pair.heard().text());
      boolean[] wrong = CountedWords.compare(CountedWords.of(pair.reference()), heard).wrong();
      for (int i = 0; i < wrong.length; i++) {
        int[] own = counts.computeIfAbsent(heard.get(i), unused -> new int[2]);
        own[0]++;
        own[1] += wrong[i] ? 1 : 0;
      }
    }
    return counts;
  }
}
