package io.livelm.repair;

import static io.livelm.boosting.BoostedTrees.MISSING;
import static io.livelm.repair.RepairFeature.GAIN;
import static io.livelm.repair.RepairFeature.GAIN_AFTER;
import static io.livelm.repair.RepairFeature.HEARD_LOG_PROB;
import static io.livelm.repair.RepairFeature.LEAST_CONFIDENCE;
import static io.livelm.repair.RepairFeature.LEAST_ERROR_PROBABILITY;
import static io.livelm.repair.RepairFeature.MOST_ERROR_PROBABILITY;
import static io.livelm.repair.RepairFeature.NEIGHBOUR_ERROR_PROBABILITY;
import static io.livelm.repair.RepairFeature.STATIC_GAIN;
import static io.livelm.repair.RepairFeature.TARGET_LIFT;
import static io.livelm.repair.RepairFeature.TARGET_LOG_PROB;
import static io.livelm.repair.RepairFeature.TARGET_UNIGRAM;

import io.livelm.adapt.Checkpoint;
import io.livelm.adapt.Document;
import io.livelm.adapt.LanguageModel;
import io.livelm.adapt.WordScore;
import io.livelm.confidence.RecognizedWord;
import io.livelm.text.Token;
import io.livelm.text.Vocabulary;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Scores the heard tokens, and on the way tries each candidate in their place. Most texts need no
 * repair, and for them this is the only pass.
 */
final class ScoringPass {
  /** The tokens after a candidate that show how well it fits. */
  private static final int FOLLOWING = 2;

  /** Sums of log probabilities over a span, and over the tokens that follow it. */
  private record Fit(double span, double after, double staticTotal, double unigrams) {}

  final List<WordScore> scores = new ArrayList<>();

  private final LanguageModel model;
  private final TextWords heard;
  private final List<String> tokens;
  private final List<Candidate> candidates;
  private final List<Fit> fits = new ArrayList<>();

  /** {@code candidates} are in the order of their first words. The document learns the tokens. */
  ScoringPass(
      LanguageModel model,
      Document document,
      TextWords heard,
      List<String> tokens,
      List<Candidate> candidates,
      DocumentLexicon lexicon,
      boolean explain) {
    this.model = model;
    this.heard = heard;
    this.tokens = tokens;
    this.candidates = candidates;
    for (String token : tokens) {
      while (fits.size() < candidates.size()
          && firstToken(candidates.get(fits.size())) == scores.size()) {
        fits.add(tryOut(candidates.get(fits.size()), document, lexicon));
      }
      scores.add(explain ? document.addExplained(token) : document.add(token));
    }
  }

  private int firstToken(Candidate candidate) {
    return heard.places.get(candidate.from).token();
  }

  private int endToken(Candidate candidate) {
    return heard.places.get(candidate.to - 1).token() + 1;
  }

  private Fit tryOut(Candidate candidate, Document document, DocumentLexicon lexicon) {
    int end = endToken(candidate);
    Token first = heard.tokens.get(firstToken(candidate));
    // A hint in capitals would be an unknown word to a model that keeps case.
    boolean usualCase =
        candidate.get(TARGET_UNIGRAM) != MISSING || lexicon.count(candidate.target.get(0)) > 0;
    String text =
        heard.text.substring(first.start(), heard.places.get(candidate.from).start())
            + (usualCase && first.word().equals(first.word().toLowerCase(Locale.ROOT))
                ? candidate.replacement.toLowerCase(Locale.ROOT)
                : candidate.replacement)
            + heard.text.substring(
                heard.places.get(candidate.to - 1).end(), heard.tokens.get(end - 1).end());
    Checkpoint before = document.checkpoint();
    List<WordScore> tried = new ArrayList<>();
    model.tokenize(text).forEach(token -> tried.add(document.add(token)));
    int length = tried.size();
    tokens
        .subList(end, Math.min(tokens.size(), end + FOLLOWING))
        .forEach(token -> tried.add(document.add(token)));
    document.resume(before);
    return fit(tried, length);
  }

  private Fit fit(List<WordScore> scored, int length) {
    double span = 0;
    double after = 0;
    double staticTotal = 0;
    double unigrams = 0;
    Vocabulary vocabulary = model.ensemble().vocabulary();
    for (int i = 0; i < scored.size(); i++) {
      WordScore score = scored.get(i);
      staticTotal += score.staticLogProb();
      if (i >= length) {
        after += score.logProb();
        continue;
      }
      span += score.logProb();
      unigrams +=
          score.oov()
              ? score.staticLogProb()
              : model.ensemble().first().unigramLogProb(vocabulary.id(score.word()));
    }
    return new Fit(span, after, staticTotal, unigrams);
  }

  /** Gives each candidate the evidence of the scores. Both arrays are for the heard tokens. */
  void report(double[] errorProbabilities, @Nullable RecognizedWord[] recognized) {
    for (int k = 0; k < candidates.size(); k++) {
      Candidate candidate = candidates.get(k);
      int first = firstToken(candidate);
      int end = endToken(candidate);
      Fit was = fit(scores.subList(first, Math.min(scores.size(), end + FOLLOWING)), end - first);
      Fit would = fits.get(k);
      candidate.set(GAIN, would.span + would.after - was.span - was.after);
      candidate.set(STATIC_GAIN, would.staticTotal - was.staticTotal);
      candidate.set(GAIN_AFTER, would.after - was.after);
      candidate.set(HEARD_LOG_PROB, was.span);
      candidate.set(TARGET_LOG_PROB, would.span);
      candidate.set(TARGET_LIFT, would.span - would.unigrams);
      reportDoubt(candidate, errorProbabilities, recognized);
    }
  }

  private void reportDoubt(
      Candidate candidate, double[] errorProbabilities, @Nullable RecognizedWord[] recognized) {
    int first = heard.places.get(candidate.changeFrom()).token();
    int end = heard.places.get(candidate.changeTo() - 1).token() + 1;
    double most = 0;
    double least = 1;
    double confidence = Double.POSITIVE_INFINITY;
    for (int i = first; i < end; i++) {
      most = Math.max(most, errorProbabilities[i]);
      least = Math.min(least, errorProbabilities[i]);
      RecognizedWord word = recognized[i];
      if (word != null && word.confidence() != null) {
        confidence = Math.min(confidence, word.confidence());
      }
    }
    candidate.set(MOST_ERROR_PROBABILITY, most);
    candidate.set(LEAST_ERROR_PROBABILITY, least);
    candidate.set(LEAST_CONFIDENCE, confidence >= 0 && confidence <= 1 ? confidence : MISSING);
    candidate.set(
        NEIGHBOUR_ERROR_PROBABILITY,
        Math.max(
            first > 0 ? errorProbabilities[first - 1] : 0,
            end < scores.size() ? errorProbabilities[end] : 0));
  }
}
