package io.livelm.treebank;

import io.livelm.text.Token;
import io.livelm.text.Tokenizer;
import io.livelm.text.Tree;
import io.livelm.text.Tree.Node;
import io.livelm.text.Vocabulary;
import io.livelm.treebank.Derivation.Adjoin;
import io.livelm.treebank.Derivation.Step;
import io.livelm.treebank.Derivation.Word;
import java.util.ArrayList;
import java.util.List;

/**
 * Makes a tree binary. A phrase's head takes in its left siblings, nearest first, and then its
 * right ones; until the last is in, the label has a prime. A phrase of one child is that child.
 */
final class Binarizer {
  private final List<List<String>> tokens = new ArrayList<>();

  /** The position among all tokens of each word's first. */
  private final int[] starts;

  /** A number is read with the words around it, so a token goes to the word in which it starts. */
  private Binarizer(Tree tree, List<Token> text) {
    starts = new int[tree.words().size() + 1];
    int next = 0;
    int end = 0;
    for (String word : tree.words()) {
      List<String> own = new ArrayList<>();
      end += word.length() + 1;
      for (; next < text.size() && text.get(next).start() < end; next++) {
        own.add(text.get(next).word());
      }
      own.removeIf(Vocabulary.END::equals);
      starts[tokens.size() + 1] = starts[tokens.size()] + own.size();
      tokens.add(own);
    }
  }

  /** One derivation for each sentence that the tokenizer finds in the tree's text. */
  static List<Derivation> derive(Tree tree, Tokenizer tokenizer) {
    List<Token> tokens = tokenizer.tokens(tree.text());
    Binarizer binarizer = new Binarizer(tree, tokens);
    List<Derivation> sentences = new ArrayList<>();
    List<String> text = new ArrayList<>(tokens.stream().map(Token::word).toList());
    text.add(Vocabulary.END);
    int from = 0;
    int to = 0;
    for (String token : text) {
      if (!token.equals(Vocabulary.END)) {
        to++;
        continue;
      }
      List<Step> steps = binarizer.steps(tree.root(), from, to);
      int end = steps.size();
      while (end > 0 && steps.get(end - 1) instanceof Adjoin) {
        end--;
      }
      if (end > 0) {
        sentences.add(new Derivation(List.copyOf(steps.subList(0, end))));
      }
      from = to;
    }
    return sentences;
  }

  /** The steps for those of a node's tokens that lie between two positions. */
  private List<Step> steps(Node node, int from, int to) {
    String label = bare(node.label());
    List<List<Step>> parts = new ArrayList<>();
    List<String> labels = new ArrayList<>();
    if (node.word() >= 0) {
      int start = starts[node.word()];
      for (int i = Math.max(from, start); i < Math.min(to, starts[node.word() + 1]); i++) {
        parts.add(List.of(new Word(tokens.get(node.word()).get(i - start), label)));
      }
      return join(label, parts, parts.size() - 1);
    }
    for (Node child : node.children()) {
      List<Step> part = steps(child, from, to);
      if (!part.isEmpty()) {
        parts.add(part);
        labels.add(bare(child.label()));
      }
    }
    return join(label, parts, HeadRules.head(label, labels));
  }

  /** Under an outer bracket with no label, the parts stay apart. */
  private static List<Step> join(String label, List<List<Step>> parts, int head) {
    if (parts.size() == 1) {
      return parts.get(0);
    }
    List<Step> steps = new ArrayList<>();
    int missing = label.isEmpty() ? 0 : parts.size() - 1;
    for (int i = 0; i < parts.size(); i++) {
      steps.addAll(parts.get(i));
      int joins = i < head ? 0 : i == head ? head : 1;
      for (; joins > 0 && missing > 0; joins--) {
        steps.add(new Adjoin(--missing == 0 ? label : (label + "'").intern(), i > head));
      }
    }
    return steps;
  }

  /** A label without function tags and indices: NP for NP-SBJ-1 or NP=2, but -LRB- for itself. */
  private static String bare(String label) {
    int end = label.startsWith("-") ? label.length() : Math.min(1, label.length());
    while (end < label.length() && "-=|".indexOf(label.charAt(end)) < 0) {
      end++;
    }
    return label.substring(0, end).intern();
  }
}
