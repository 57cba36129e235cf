package io.livelm.experiments.accuracy;

import io.livelm.modelfile.AtomicFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The recipes, their components, and the tables of Rosenfeld's paper. */
final class RecipesChapter implements Chapter {
  private static final String PLOT = "accuracy-by-position.svg";

  @Override
  public String name() {
    return "recipes";
  }

  @Override
  public void checkData(ExperimentContext lab) {
    List.of("earnings", "wikitext2", "novels").forEach(lab::checkWhole);
  }

  @Override
  public Map<String, String> run(ExperimentContext lab, Path folder) {
    Benchmarks benchmarks = new Benchmarks(lab);
    benchmarks.compareRecipes("earnings");
    benchmarks.compareRecipes("wikitext2");
    benchmarks.compareSmoothing("earnings");
    benchmarks.compareTrainers("earnings", 100_000, 50);
    AtomicFile.writeText(folder.resolve(PLOT), benchmarks.plot.toSvg());
    PaperTables paper = new PaperTables(lab);
    return Map.of(
        "recipes", benchmarks.recipes.toString(),
        "components", benchmarks.components.toString(),
        "smoothing", benchmarks.smoothing.toString(),
        "trainers", benchmarks.trainers.toString(),
        "paradigms", paper.byParadigm().toString(),
        "amounts", paper.byAmountOfText().toString(),
        "plot", PLOT);
  }
}
