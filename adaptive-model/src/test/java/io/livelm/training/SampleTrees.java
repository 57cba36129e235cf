package io.livelm.training;

import java.util.List;
import java.util.stream.Collectors;

/** Makes a treebank of any text, with tags and phrases that follow from the words' spelling. */
public final class SampleTrees {
  private static final List<String> TAGS = List.of("NN", "VB", "IN");
  private static final List<String> LABELS = List.of("NP", "VP", "PP");

  private SampleTrees() {}

  public static String of(String text) {
    return text.lines()
        .map(line -> line.isEmpty() ? "" : "( " + tree(List.of(line.split(" "))) + " )")
        .collect(Collectors.joining("\n", "", "\n"));
  }

  private static String tree(List<String> words) {
    int hash = words.get(0).hashCode();
    if (words.size() == 1) {
      return "(" + TAGS.get(Math.floorMod(hash, 3)) + " " + words.get(0) + ")";
    }
    int cut = 1 + Math.floorMod(hash, Math.min(3, words.size() - 1));
    String inside = tree(words.subList(0, cut)) + " " + tree(words.subList(cut, words.size()));
    return "(" + LABELS.get(Math.floorMod(hash, 3)) + " " + inside + ")";
  }
}
