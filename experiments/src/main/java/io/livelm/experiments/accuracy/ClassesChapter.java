package io.livelm.experiments.accuracy;

import io.livelm.classes.ClassNgramKind;
import io.livelm.ngram.NgramCounts;
import io.livelm.ngram.NgramModel;
import io.livelm.ngram.Smoothing;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Class n-grams by each way of clustering, alone and in blends. */
final class ClassesChapter implements Chapter {
  private static final String CORPUS = "earnings";

  @Override
  public String name() {
    return "classes";
  }

  @Override
  public void checkData(ExperimentContext lab) {
    lab.checkWhole(CORPUS);
  }

  @Override
  public Map<String, String> run(ExperimentContext lab, Path folder) {
    StaticTrial trial = new StaticTrial(lab, CORPUS);
    ClassNgramKind kind = new ClassNgramKind();
    int order = Integer.parseInt(ClassNgramKind.ORDER.fallback());
    NgramCounts counts = new NgramCounts(trial.train, trial.vocabulary, order);
    var words = Smoothing.KNESER_NEY.fit(counts, trial.train, note -> {}).apply(counts);
    double baseline = trial.perplexity(NgramModel.of(words));
    MarkdownTable alone = new MarkdownTable("`classes.clustering`");
    for (String method : List.of("exchange", "merge")) {
      for (String count : List.of("50", "200", "500")) {
        var settings =
            Map.of(ClassNgramKind.CLUSTERING.name(), method, ClassNgramKind.COUNT.name(), count);
        double perplexity = trial.perplexity(trial.train(kind, settings));
        alone.put("`" + method + "`", count + " classes", perplexity, baseline);
      }
    }
    return Map.of(
        "alone", alone.toString(),
        "blends", trial.blendsWith(trial.train(kind, Map.of())).toString());
  }
}
