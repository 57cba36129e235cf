package io.livelm.report;

import io.livelm.text.Vocabulary;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Sums one document's scores, a sentence at a time. */
public final class SentenceTotals {
  /**
   * One sentence. Its log10 probabilities include its unknown words and its end.
   *
   * @param sentence its number in the document, from 1
   * @param tokens its known words and its end
   * @param oovs its unknown words
   */
  public record Sentence(
      String document,
      int sentence,
      double logProb,
      double staticLogProb,
      int tokens,
      int oovs,
      String text) {}

  private final String document;
  private final List<String> words = new ArrayList<>();
  private int sentences;
  private double logProb;
  private double staticLogProb;
  private int oovs;

  public SentenceTotals(String document) {
    this.document = document;
  }

  /** Adds a token's scores, and returns the sentence if the token ends it. */
  public Optional<Sentence> add(
      String word, double wordLogProb, double wordStaticLogProb, boolean oov) {
    logProb += wordLogProb;
    staticLogProb += wordStaticLogProb;
    oovs += oov ? 1 : 0;
    if (!word.equals(Vocabulary.END)) {
      words.add(word);
      return Optional.empty();
    }
    Sentence sentence =
        new Sentence(
            document,
            ++sentences,
            logProb,
            staticLogProb,
            words.size() + 1 - oovs,
            oovs,
            String.join(" ", words));
    words.clear();
    logProb = 0;
    staticLogProb = 0;
    oovs = 0;
    return Optional.of(sentence);
  }
}
