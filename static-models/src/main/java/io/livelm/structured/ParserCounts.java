package io.livelm.structured;

/** The counts of the word predictor, the tagger and the parser. */
final class ParserCounts {
  final Grammar grammar;
  final Counts words;
  final Counts tags;
  final Counts operations;

  ParserCounts(Grammar grammar) {
    this.grammar = grammar;
    words = new Counts(grammar.words(), grammar.words() - 1);
    tags = new Counts(grammar.wordTags(), grammar.wordTags());
    operations = new Counts(grammar.operations(), grammar.operations());
  }

  ParserCounts add(Moves moves) {
    words.add(moves.words);
    tags.add(moves.tags);
    operations.add(moves.operations);
    return this;
  }
}
