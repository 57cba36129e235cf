package io.livelm.treebank;

import java.util.List;

/**
 * A sentence's binary tree with headwords, as the steps that build it from left to right. The last
 * step is a word: the phrases that are still open then are closed by the sentence end.
 */
public record Derivation(List<Step> steps) {
  /** One node of the tree, after those below it. */
  public sealed interface Step {}

  /** The next word. */
  public record Word(String word, String tag) implements Step {}

  /** Joins the last two subtrees into a phrase, which takes the headword of one of them. */
  public record Adjoin(String label, boolean headIsLeft) implements Step {}

  public List<String> words() {
    return steps.stream().filter(Word.class::isInstance).map(step -> ((Word) step).word()).toList();
  }
}
