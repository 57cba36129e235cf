package io.livelm.text;

import java.util.List;

/** One tree of a treebank, without its traces. Its words are spelled as in running text. */
public record Tree(List<String> words, Node root) {
  /**
   * A phrase, or a word under its tag.
   *
   * @param label as the file has it; the outermost bracket's may be empty
   * @param word an index into the tree's words, or -1 for a phrase
   */
  public record Node(String label, int word, List<Node> children) {}

  public String text() {
    return String.join(" ", words);
  }
}
