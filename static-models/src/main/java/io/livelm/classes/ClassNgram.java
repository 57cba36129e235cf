package io.livelm.classes;

import static io.livelm.text.Vocabulary.END_ID;
import static io.livelm.text.Vocabulary.UNKNOWN_ID;

import io.livelm.component.History;
import io.livelm.component.Predictor;
import io.livelm.component.StaticModel;
import io.livelm.modelfile.ModelInput;
import io.livelm.modelfile.ModelOutput;
import io.livelm.ngram.NgramCounts;
import io.livelm.ngram.NgramModel;
import io.livelm.ngram.Smoothing;
import io.livelm.text.Corpus;
import io.livelm.text.Vocabulary;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * P(word | history) = P(word | its class) P(class | the classes before it). The first is the word's
 * share of its class's count, and the second is a Kneser-Ney n-gram.
 */
final class ClassNgram implements StaticModel {
  static final String NAME = "classes";

  private static final int FORMAT = 1;

  private final Vocabulary vocabulary;
  private final WordClasses classes;
  private final int[] counts;
  private final NgramModel ngram;

  /** log10 P(word | its class). */
  private final float[] logShares;

  private ClassNgram(Vocabulary vocabulary, WordClasses classes, int[] counts, NgramModel ngram) {
    this.vocabulary = vocabulary;
    this.classes = classes;
    this.counts = counts;
    this.ngram = ngram;
    double[] totals = new double[classes.size()];
    for (int word = 0; word < counts.length; word++) {
      totals[classes.of(word)] += counts[word];
    }
    logShares = new float[counts.length];
    for (int word = 0; word < counts.length; word++) {
      logShares[word] = (float) StrictMath.log10(counts[word] / totals[classes.of(word)]);
    }
  }

  /** A word that the corpus lacks counts as if it had occurred once. */
  static ClassNgram estimate(Corpus corpus, Vocabulary vocabulary, WordClasses classes, int order) {
    int[] counts = new int[vocabulary.size()];
    Vocabulary symbols = classes.asVocabulary();

    for (int i = 0; i < corpus.size(); i++) {
      int word = corpus.token(i);
      counts[word < counts.length ? word : UNKNOWN_ID]++;
    }
    Arrays.setAll(counts, word -> Math.max(1, counts[word]));
    Corpus ofClasses = corpus.mapped(symbols, word -> word == END_ID ? END_ID : classes.of(word));
    NgramCounts ngrams = new NgramCounts(ofClasses, symbols, order);
    // No class is rare, so the lowest order always takes fixed discounts. That needs no warning.
    var estimator = Smoothing.KNESER_NEY.fit(ngrams, ofClasses, warning -> {});
    return new ClassNgram(vocabulary, classes, counts, NgramModel.of(estimator.apply(ngrams)));
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public Vocabulary vocabulary() {
    return vocabulary;
  }

  @Override
  public float unigramLogProb(int word) {
    return logShares[word] + ngram.unigramLogProb(classes.of(word));
  }

  @Override
  public float score(int... words) {
    return logShares[words[words.length - 1]]
        + ngram.score(Arrays.stream(words).map(classes::of).toArray());
  }

  @Override
  public Predictor follow(History history) {
    return new ClassPredictor(classes, logShares, ngram, history);
  }

  @Override
  public int evidenceSize() {
    return ClassPredictor.EVIDENCE;
  }

  @Override
  public Map<String, Object> describe() {
    Map<String, Object> facts = new LinkedHashMap<>(ngram.describe());
    facts.put("classes", listing().all());
    return facts;
  }

  @Override
  public Map<String, Object> describe(int word) {
    return listing().around(word);
  }

  private ClassListing listing() {
    return new ClassListing(vocabulary, classes, counts);
  }

  @Override
  public void write(ModelOutput out) {
    out.writeInt(FORMAT);
    classes.write(out);
    out.writeInts(counts);
    ngram.write(out);
  }

  static ClassNgram read(ModelInput in, Vocabulary vocabulary) {
    if (in.readInt() != FORMAT) {
      throw in.unknown("a later kind of class model");
    }
    WordClasses classes = WordClasses.read(in, vocabulary);
    int[] counts = in.readInts();
    in.check(
        counts.length == vocabulary.size() && Arrays.stream(counts).allMatch(count -> count > 0),
        "bad word counts");
    return new ClassNgram(vocabulary, classes, counts, NgramModel.read(in, classes.asVocabulary()));
  }
}
