package io.livelm.wordtree;

import io.livelm.phrases.PhraseTrie;
import io.livelm.text.Vocabulary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Parts of a tree for people to read, as in figures 7 and 8 of the paper. */
record TreeListing(PhraseTrie tree, Vocabulary vocabulary) {
  private static final int PHRASES_A_LENGTH = 3;

  /** Beyond this, the commonest phrases are mostly pieces of one stock sentence. */
  private static final int LONGEST_LISTED = 12;

  /** How many children are shown at each depth below a phrase. */
  private static final int[] BRANCHES = {8, 3, 2, 1, 1, 1};

  /** For each length and the greatest, its number of nodes and its commonest phrases. */
  Map<String, Object> commonest() {
    Map<String, Object> lengths = new LinkedHashMap<>();
    for (int length = 1; length <= tree.longest(); length++) {
      if (length <= LONGEST_LISTED || length == tree.longest()) {
        int from = tree.firstOfLength(length);
        int to = tree.firstOfLength(length + 1);
        lengths.put(
            "length " + length + ", " + (to - from) + " nodes",
            commonest(from, to, length <= LONGEST_LISTED ? PHRASES_A_LENGTH : 1).stream()
                .map(node -> tree.count(node) + "  " + text(tree.phrase(node)))
                .toList());
      }
    }
    return lengths;
  }

  private List<Integer> commonest(int from, int to, int limit) {
    return IntStream.range(from, to)
        .boxed()
        .sorted(Comparator.comparingInt(node -> -tree.count(node)))
        .limit(limit)
        .toList();
  }

  /** What lies below a phrase, or below as much of its start as the tree has. */
  Map<String, Object> subtree(int[] words) {
    int node = PhraseTrie.ROOT;
    int found = 0;
    for (; found < words.length && tree.child(node, words[found]) >= 0; found++) {
      node = tree.child(node, words[found]);
    }
    Map<String, Object> facts = new LinkedHashMap<>();
    if (found < words.length) {
      facts.put("has no node for", text(Arrays.copyOf(words, found + 1)));
    }
    if (found > 0) {
      List<String> lines = new ArrayList<>();
      lines.add(row("count", "in children", "children", ""));
      list(node, text(tree.phrase(node)), 0, lines);
      facts.put("subtree", lines);
    }
    return facts;
  }

  private void list(int node, String label, int depth, List<String> lines) {
    String indent = "  ".repeat(depth);
    lines.add(row(tree.count(node), tree.continued(node), tree.children(node), indent + label));
    int limit = depth < BRANCHES.length ? BRANCHES[depth] : 0;
    for (int child : commonest(tree.firstChild(node), tree.firstChild(node + 1), limit)) {
      list(child, vocabulary.word(tree.word(child)), depth + 1, lines);
    }
  }

  private static String row(Object count, Object inChildren, Object children, String label) {
    return String.format(Locale.ROOT, "%8s %11s %8s  %s", count, inChildren, children, label)
        .stripTrailing();
  }

  private String text(int[] words) {
    return Arrays.stream(words).mapToObj(vocabulary::word).collect(Collectors.joining(" "));
  }
}
