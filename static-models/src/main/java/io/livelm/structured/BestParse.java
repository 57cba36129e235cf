package io.livelm.structured;

import io.livelm.text.Vocabulary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Shows the likeliest parse of a text, for people to read. */
final class BestParse {
  private record Subtree(String word, String tag, String brackets) {
    String head() {
      return word + "/" + tag;
    }
  }

  private BestParse() {}

  /** Each sentence as a whole, and the heads that the best parse so far exposes after each word. */
  static Map<String, Object> describe(Parser parser, Vocabulary vocabulary, int[] words) {
    List<String> parses = new ArrayList<>();
    List<String> heads = new ArrayList<>();
    int[] text = Arrays.copyOf(words, words.length + 1);
    text[words.length] = Vocabulary.END_ID;
    for (int[] sentence : Sentences.of(text)) {
      parses.add(join(parse(parser, vocabulary, sentence), Subtree::brackets));
      for (int i = 0; i < sentence.length && sentence[i] != Vocabulary.END_ID; i++) {
        List<Subtree> exposed = parse(parser, vocabulary, Arrays.copyOf(sentence, i + 1));
        heads.add(vocabulary.word(sentence[i]) + ": " + join(exposed, Subtree::head));
      }
    }
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("best parse", parses);
    facts.put("exposed heads after each word", heads);
    return facts;
  }

  private static List<Subtree> parse(Parser parser, Vocabulary vocabulary, int[] tokens) {
    Grammar grammar = parser.grammar();
    Lattice lattice = new Lattice(parser, 0);
    lattice.parse(tokens);
    List<Subtree> exposed = new ArrayList<>();
    for (Lattice.Move move : lattice.best()) {
      if (move.word() >= 0) {
        String word = vocabulary.word(move.word());
        String tag = grammar.name(move.choice());
        exposed.add(new Subtree(word, tag, "(" + tag + " " + word + ")"));
      } else {
        Subtree right = exposed.remove(exposed.size() - 1);
        Subtree left = exposed.remove(exposed.size() - 1);
        String word = grammar.headIsLeft(move.choice()) ? left.word : right.word;
        String tag = grammar.name(grammar.label(move.choice()));
        String inside = left.brackets + " " + right.brackets;
        exposed.add(new Subtree(word, tag, "(" + tag + ":" + word + " " + inside + ")"));
      }
    }
    return exposed;
  }

  private static String join(List<Subtree> subtrees, Function<Subtree, String> show) {
    return subtrees.stream().map(show).collect(Collectors.joining(" "));
  }
}
