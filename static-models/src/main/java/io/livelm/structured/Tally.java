package io.livelm.structured;

/** The counts of the word predictor, the tagger and the parser. */
final class Tally {
  final Grammar grammar;
  final Counts words;
  final Counts tags;
  final Counts operations;

  Tally(Grammar grammar) {
    this.grammar = grammar;
    words = new Counts(grammar.words(), grammar.words() - 1);
    tags = new Counts(grammar.wordTags(), grammar.wordTags());
    operations = new Counts(grammar.operations(), grammar.operations());
  }

  Tally add(Moves moves) {
    words.add(moves.words);
    tags.add(moves.tags);
    operations.add(moves.operations);
    return this;
  }
}
