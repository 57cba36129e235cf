package io.livelm.structured;

import io.livelm.modelfile.ModelInput;
import io.livelm.modelfile.ModelOutput;
import io.livelm.text.Vocabulary;

/**
 * The joint model of words and parses (equation 7), and the width of the search.
 *
 * @param depth the most hypotheses in a stack
 * @param threshold how far a hypothesis may fall behind the best, as a natural logarithm
 */
record Parser(
    Grammar grammar,
    Conditional words,
    Conditional tags,
    Conditional operations,
    int depth,
    float threshold) {
  static final int DEEPEST = 1000;
  static final int WIDEST = 100;

  /** The most words that are parsed together, which bounds the cost of a word. */
  static final int LONGEST = 128;

  Parser withWords(Conditional other) {
    return new Parser(grammar, other, tags, operations, depth, threshold);
  }

  void write(ModelOutput out) {
    grammar.write(out);
    words.write(out);
    tags.write(out);
    operations.write(out);
    out.writeInt(depth);
    out.writeFloat(threshold);
  }

  static Parser read(ModelInput in, Vocabulary vocabulary) {
    Grammar grammar = Grammar.read(in, vocabulary);
    Parser parser =
        new Parser(
            grammar,
            Conditional.read(in, grammar.words(), grammar.words() - 1),
            Conditional.read(in, grammar.wordTags(), grammar.wordTags()),
            Conditional.read(in, grammar.operations(), grammar.operations()),
            in.readInt(1, DEEPEST),
            in.readFloat());
    in.check(parser.threshold >= 0 && parser.threshold <= WIDEST, "a number out of range");
    return parser;
  }
}
