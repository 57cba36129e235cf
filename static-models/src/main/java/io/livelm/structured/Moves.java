package io.livelm.structured;

import static io.livelm.text.Vocabulary.END_ID;
import static io.livelm.text.Vocabulary.START_ID;
import static io.livelm.text.Vocabulary.UNKNOWN_ID;

import io.livelm.text.Vocabulary;
import io.livelm.treebank.Derivation;
import io.livelm.treebank.Derivation.Adjoin;
import io.livelm.treebank.Derivation.Word;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What the word predictor, the tagger and the parser did in some parses. */
final class Moves {
  final Events words = new Events();
  final Events tags = new Events();
  final Events operations = new Events();

  private final Grammar grammar;
  private final int[] context = new int[Conditional.LONGEST];

  Moves(Grammar grammar) {
    this.grammar = grammar;
  }

  /** The moves of trees that the grammar was made from. */
  static Moves of(List<Derivation> trees, Grammar grammar, Vocabulary vocabulary) {
    Map<String, Integer> tags = new HashMap<>();
    Map<Adjoin, Integer> operations = new HashMap<>();
    for (int tag = 0; tag < grammar.wordTags(); tag++) {
      tags.put(grammar.name(tag), tag);
    }
    for (int op = 1; op < grammar.operations(); op++) {
      operations.put(new Adjoin(grammar.name(grammar.label(op)), grammar.headIsLeft(op)), op);
    }
    Moves moves = new Moves(grammar);
    for (Derivation tree : trees) {
      IntArrayList heads = IntArrayList.of(-1, -1, START_ID, grammar.startTag());
      for (Derivation.Step step : tree.steps()) {
        int at = heads.size() - 4;
        if (step instanceof Word word) {
          int id = Math.max(UNKNOWN_ID, vocabulary.id(word.word()));
          int tag = tags.getOrDefault(word.tag(), -1);
          moves.shift(heads.elements(), at, id, tag, 1);
          heads.add(id);
          heads.add(tag);
        } else {
          int operation = operations.getOrDefault(step, -1);
          moves.operate(heads.elements(), at, operation, 1);
          heads.set(at, heads.getInt(grammar.headIsLeft(operation) ? at : at + 2));
          heads.set(at + 1, grammar.label(operation));
          heads.size(at + 2);
        }
      }
      moves.shift(heads.elements(), heads.size() - 4, END_ID, -1, 1);
    }
    return moves;
  }

  /**
   * The parser's null move, where it has a choice, and then a word and its tag. From {@code at} on,
   * {@code heads} has the word and tag of the last exposed head but one, and then of the last.
   */
  void shift(int[] heads, int at, int word, int tag, double weight) {
    if (heads[at] >= 0 && heads[at] != START_ID) {
      operate(heads, at, Grammar.NULL, weight);
    }
    grammar.wordContext(heads[at + 2], heads[at + 3], heads[at], heads[at + 1], context);
    words.addAlone(context, word, weight);
    if (word != END_ID) {
      tags.addAlone(grammar.tagContext(word, heads[at + 3], heads[at + 1], context), tag, weight);
    }
  }

  void operate(int[] heads, int at, int operation, double weight) {
    Grammar.operationContext(heads[at + 2], heads[at + 3], heads[at], heads[at + 1], context);
    operations.addAlone(context, operation, weight);
  }
}
