package io.livelm.experiments.accuracy;

import io.livelm.component.StaticModel;
import io.livelm.ngram.BackoffModel;
import io.livelm.ngram.NgramCounts;
import io.livelm.ngram.NgramModel;
import io.livelm.ngram.Pruning;
import io.livelm.ngram.Smoothing;
import io.livelm.wordtree.WordTreeKind;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Word trees against trigrams of their size, as in figure 9 of Boswell's paper. */
final class WordTreeChapter implements Chapter {
  private static final List<String> CORPORA = List.of("earnings", "wikitext2");
  private static final List<Integer> SIZES = List.of(50_000, 250_000, 1_000_000);

  private final WordTreeKind kind = new WordTreeKind();

  @Override
  public String name() {
    return "word-trees";
  }

  @Override
  public void checkData(ExperimentContext lab) {
    CORPORA.forEach(lab::checkWhole);
  }

  @Override
  public Map<String, String> run(ExperimentContext lab, Path folder) {
    MarkdownTable sizes = new MarkdownTable("Text and budget");
    CORPORA.forEach(corpus -> compareSizes(corpus, new StaticTrial(lab, corpus), sizes));
    StaticTrial earnings = new StaticTrial(lab, "earnings");
    MarkdownTable discounting = new MarkdownTable("`word-tree.discounting`");
    for (String method : List.of("witten-bell", "a", "b", "good-turing")) {
      for (int size : SIZES) {
        double perplexity = earnings.perplexity(tree(earnings, size, method));
        discounting.put("`" + method + "`", grouped(size), perplexity);
      }
    }
    return Map.of(
        "sizes", sizes.toString(),
        "discounting", discounting.toString(),
        "blends", earnings.blendsWith(earnings.train(kind, Map.of())).toString());
  }

  private void compareSizes(String corpus, StaticTrial trial, MarkdownTable table) {
    NgramCounts counts = new NgramCounts(trial.train, trial.vocabulary, 3);
    BackoffModel whole = Smoothing.WITTEN_BELL.fit(counts, trial.train, note -> {}).apply(counts);
    for (int size : SIZES) {
      String row = corpus + ", " + grouped(size);
      BackoffModel trigram = Pruning.toSize(whole, size);
      double baseline = trial.perplexity(NgramModel.of(trigram));
      StaticModel tree = tree(trial, size, "witten-bell");
      table.put(row, "Trigram's n-grams", grouped(trigram.size()));
      table.put(row, "Trigram", baseline);
      table.put(row, "Word tree", trial.perplexity(tree), baseline);
    }
  }

  private StaticModel tree(StaticTrial trial, int nodes, String discounting) {
    return trial.train(
        kind,
        Map.of(
            WordTreeKind.NODES.name(),
            Integer.toString(nodes),
            WordTreeKind.DISCOUNTING.name(),
            discounting));
  }

  private static String grouped(long number) {
    return String.format(Locale.ROOT, "%,d", number);
  }
}
