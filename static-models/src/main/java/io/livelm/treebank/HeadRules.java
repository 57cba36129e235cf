package io.livelm.treebank;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Says which child of a phrase has its headword, in the manner of Magerman's and Collins's tables.
 */
final class HeadRules {
  /*
   * Each line has phrases, the side to search from, and groups of labels in order of preference.
   * The head is the first child in the first group that has one, or else the first that is a word
   * and not punctuation.
   */
  private static final String TABLE =
      """
      NP NML NX NAC WHNP | right | NN NNS NNP NNPS NML NX PRP | NP WHNP | CD QP FW | JJ JJR ADJP
      VP | left | TO MD VBD VBZ VBP VB VBN VBG | VP | ADJP JJ | NN NNS NP
      S SINV SQ | left | VP VBZ VBD VBP MD | S SINV SQ | SBAR | ADJP | NP
      SBAR SBARQ | left | WHNP WHPP WHADVP WHADJP IN DT | S SQ SINV SBAR SBARQ FRAG
      PP WHPP | left | IN TO VBG VBN RP | PP
      ADJP WHADJP | right | JJ JJR JJS VBN VBG | ADJP | NN NNS QP CD
      ADVP WHADVP PRT | right | RB RBR RBS WRB RP | ADVP | IN JJ JJR
      QP | right | CD | NN NNS
      CONJP | right | CC | RB IN
      """;

  private static final Set<String> PUNCTUATION =
      Set.of(",", ".", ":", "``", "''", "-LRB-", "-RRB-", "HYPH");

  private record Rule(boolean fromLeft, List<Set<String>> groups) {}

  private static final Rule OTHERWISE = new Rule(true, List.of());
  private static final Map<String, Rule> RULES = new HashMap<>();

  static {
    for (String line : TABLE.lines().toList()) {
      List<Set<String>> cells =
          Arrays.stream(line.split(" \\| ")).map(cell -> Set.of(cell.split(" "))).toList();
      Rule rule = new Rule(cells.get(1).contains("left"), cells.subList(2, cells.size()));
      cells.get(0).forEach(phrase -> RULES.put(phrase, rule));
    }
  }

  private HeadRules() {}

  /** The index of the head among the labels of a phrase's children. */
  static int head(String phrase, List<String> children) {
    Rule rule = RULES.getOrDefault(phrase, OTHERWISE);
    for (int group = 0; group <= rule.groups.size(); group++) {
      for (int i = 0; i < children.size(); i++) {
        int child = rule.fromLeft ? i : children.size() - 1 - i;
        if (group < rule.groups.size()
            ? rule.groups.get(group).contains(children.get(child))
            : !PUNCTUATION.contains(children.get(child))) {
          return child;
        }
      }
    }
    return 0;
  }
}
