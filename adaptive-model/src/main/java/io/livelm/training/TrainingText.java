package io.livelm.training;

import io.livelm.adapt.ArpaModels;
import io.livelm.ngram.BackoffModel;
import io.livelm.text.Corpus;
import io.livelm.text.InputException;
import io.livelm.text.Tokenizer;
import io.livelm.text.Vocabulary;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The text that a model is made from, all numbered by the model's vocabulary.
 *
 * @param all the whole corpus, which the final static model is estimated from
 * @param train the corpus without what was held out as dev text
 * @param dev the text that weights are fitted on
 * @param unseen the ids in {@code dev} that stand for unknown words while weights are fitted
 */
record TrainingText(
    Tokenizer tokenizer,
    Vocabulary vocabulary,
    Corpus all,
    Corpus train,
    Corpus dev,
    BitSet unseen) {
  private static final int HELD_OUT_ONE_IN = 12;
  private static final int MOST_HELD_OUT = 100_000;
  private static final int LONGEST_HELD_OUT = 16_384;

  static TrainingText read(
      List<Path> corpusPaths,
      List<Path> devPaths,
      List<BackoffModel> arpaModels,
      TrainingOptions options,
      Consumer<String> warnings) {
    options.checkTreebanks();
    List<String> arpaWords = new ArrayList<>();
    arpaModels.forEach(model -> arpaWords.addAll(model.vocabulary().words()));
    Vocabulary given = new Vocabulary(arpaWords);
    Tokenizer tokenizer = tokenizerFor(given, options);
    Corpus corpus = read(corpusPaths, tokenizer, warnings);
    List<String> words = new ArrayList<>(ownWords(corpus, tokenizer, options, warnings));
    words.addAll(arpaWords);
    Vocabulary vocabulary = new Vocabulary(words);
    Corpus all = corpus.numberedBy(vocabulary);
    if (!devPaths.isEmpty() || all.size() == 0) {
      Corpus dev = read(devPaths, tokenizer, warnings).numberedBy(vocabulary);
      return new TrainingText(tokenizer, vocabulary, all, all, dev, new BitSet());
    }
    Corpus pieces = all.inAtLeast(HELD_OUT_ONE_IN).cutEvery(LONGEST_HELD_OUT);
    BitSet heldOut = heldOut(pieces, options.seed);
    Corpus train = pieces.select(document -> !heldOut.get(document));
    int[] counts = train.counts();
    BitSet unseen = new BitSet();
    for (int id = Vocabulary.FIRST_WORD_ID; id < vocabulary.size(); id++) {
      unseen.set(
          id,
          counts[id] == 0 && given.id(vocabulary.word(id)) < 0 && options.vocabularyFile == null);
    }
    return new TrainingText(tokenizer, vocabulary, all, train, pieces.select(heldOut::get), unseen);
  }

  /** Numbers are spelled out unless the ARPA files, whose words are given, have them in digits. */
  private static Tokenizer tokenizerFor(Vocabulary given, TrainingOptions options) {
    if (options.tokenizer != null) {
      return ArpaModels.inCaseOf(given, options.tokenizer);
    }
    boolean arpa = given.size() > Vocabulary.FIRST_WORD_ID;
    if (arpa && !options.spoken && ArpaModels.tokenizerFor(given) == Tokenizer.WHITESPACE) {
      return Tokenizer.WHITESPACE;
    }
    return ArpaModels.inCaseOf(
        given, ArpaModels.hasNumerals(given) ? Tokenizer.SPOKEN : Tokenizer.SPOKEN_2_EN);
  }

  private static Corpus read(List<Path> paths, Tokenizer tokenizer, Consumer<String> warnings) {
    Corpus corpus = Corpus.read(paths, tokenizer, warnings);
    if (corpus.size() == 0 && !paths.isEmpty()) {
      String names = paths.stream().map(Path::toString).collect(Collectors.joining(", "));
      throw new InputException(names + ": no words found");
    }
    return corpus;
  }

  private static List<String> ownWords(
      Corpus corpus, Tokenizer tokenizer, TrainingOptions options, Consumer<String> warnings) {
    List<String> words = new ArrayList<>(corpus.wordsByCount());
    if (options.vocabularyFile != null) {
      Vocabulary listed = read(List.of(options.vocabularyFile), tokenizer, warnings).words();
      words.removeIf(word -> listed.id(word) < 0);
      words.addAll(listed.words());
    }
    return new Vocabulary(words)
        .words().stream().skip(Vocabulary.FIRST_WORD_ID).limit(options.vocabularySize).toList();
  }

  /** Random documents, about a twelfth of the text, and never all of it. */
  private static BitSet heldOut(Corpus corpus, long seed) {
    List<Integer> documents =
        IntStream.range(0, corpus.documents())
            .boxed()
            .collect(Collectors.toCollection(ArrayList::new));
    Collections.shuffle(documents, new Random(seed));
    int wanted = Math.max(1, Math.min(MOST_HELD_OUT, corpus.size() / HELD_OUT_ONE_IN));
    BitSet chosen = new BitSet();
    int taken = 0;
    for (int document : documents) {
      int length = corpus.end(document) - corpus.start(document);
      if (taken < wanted && 2L * (taken + length) <= corpus.size()) {
        chosen.set(document);
        taken += length;
      }
    }
    return chosen;
  }

  boolean isHeldOut() {
    return train.size() < all.size();
  }
}
