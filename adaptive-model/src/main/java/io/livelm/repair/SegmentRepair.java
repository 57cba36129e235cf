package io.livelm.repair;

import io.livelm.adapt.Checkpoint;
import io.livelm.adapt.Document;
import io.livelm.adapt.Retention;
import io.livelm.adapt.WordScore;
import io.livelm.boosting.BoostedTrees;
import io.livelm.confidence.ErrorEstimator;
import io.livelm.confidence.RecognizedWord;
import io.livelm.repair.RepairedText.RatedWord;
import io.livelm.text.Token;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The repair of one hypothesis: candidates are found, filtered, scored and judged, and the
 * likeliest that do not overlap are made.
 */
final class SegmentRepair {
  /** Scoring a candidate costs as much as three words do, so only those this likely are scored. */
  private static final double WORTH_SCORING = 0.025;

  /** Nor is one scored that overlaps another whose log odds are this much better. */
  private static final double FAR_BEHIND = 2.5;

  /**
   * A segment, as heard and as repaired, must be short enough to take back, with a candidate on
   * trial after it and the finals that can be corrected before it. A longer one is only scored.
   */
  static final int MAX_TOKENS = Retention.MAX_REWIND - LiveTranscript.REACH - 192;

  private final Repairer repairer;
  private final Document document;
  private final RepairContext context;
  private final Hypothesis hypothesis;
  private final boolean explain;
  private final TextWords heard;
  private final Replacements replacements;
  private final boolean english;

  SegmentRepair(
      Repairer repairer,
      Document document,
      RepairContext context,
      Hypothesis hypothesis,
      boolean explain) {
    this.repairer = repairer;
    this.document = document;
    this.context = context;
    this.hypothesis = hypothesis;
    this.explain = explain;
    heard = new TextWords(hypothesis.text(), repairer.model.tokens(hypothesis.text()));
    replacements = new Replacements(heard, context);
    context.lexicon.follow(document);
    english = repairer.english.passes(context.lexicon, heard.words);
  }

  RepairedText run() {
    // A token can hold hundreds of words, each of which would be tried with all the others.
    boolean tooLong = heard.tokens.size() > MAX_TOKENS || heard.size() > 2 * MAX_TOKENS;
    List<Candidate> found = tooLong ? List.of() : find();
    List<Candidate> promising = filter(found);
    Checkpoint before = document.checkpoint();
    List<String> tokens = toScore(heard.tokens);
    @Nullable RecognizedWord[] recognized =
        RecognizedWord.ofTokens(repairer.model, heard.text, hypothesis.words(), tokens.size());
    ScoringPass pass =
        new ScoringPass(
            repairer.model, document, heard, tokens, promising, context.lexicon, explain);
    double[] doubts = repairer.errors.estimate(document, pass.scores, recognized);
    pass.report(doubts, recognized);
    List<Candidate> chosen = judge(promising);
    if (repairer.observer != null) {
      show(found, repairer.observer);
    }
    List<Repair> repairs = chosen.stream().map(this::describe).toList();
    String text = Repair.apply(heard.text, repairs);
    List<Token> repaired = repairs.isEmpty() ? heard.tokens : repairer.model.tokens(text);
    if (repairs.isEmpty() || repaired.size() > MAX_TOKENS) {
      return new RepairedText(heard.text, List.of(), rated(pass.scores, doubts, recognized));
    }
    document.resume(before);
    return new RepairedText(text, repairs, learn(repaired, chosen, recognized));
  }

  private List<String> toScore(List<Token> tokens) {
    List<String> words = tokens.stream().map(Token::word).toList();
    return hypothesis.endsSentence() ? document.ended(words) : words;
  }

  private List<Candidate> find() {
    HintIndex hints = context.hints(repairer);
    CandidateSearch search = new CandidateSearch(heard, hints, context);
    List<Candidate> found = search.run(english);
    WordEvidence evidence =
        new WordEvidence(
            repairer.model.ensemble().first(), heard, hints, context, search.withinHint);
    found.forEach(evidence::gather);
    found.removeIf(new Objections(heard, hints, context.corrections, search)::against);
    return found;
  }

  private List<Candidate> filter(List<Candidate> found) {
    List<Candidate> likely = new ArrayList<>();
    for (Candidate candidate : found) {
      weigh(candidate, repairer.weights.filter());
      if (candidate.probability >= WORTH_SCORING) {
        candidate.replacement = replacements.spell(candidate);
        if (replacements.isAllowed(candidate)) {
          likely.add(candidate);
        }
      }
    }
    double[] rivals = new double[likely.size()];
    Arrays.fill(rivals, WORTH_SCORING);
    List<Candidate> promising = new ArrayList<>();
    for (int i = 0; i < likely.size(); i++) {
      Candidate candidate = likely.get(i);
      // They are in the order of their first words, so the earlier ones have had their say.
      for (int j = i + 1; j < likely.size() && likely.get(j).from < candidate.to; j++) {
        rivals[i] = Math.max(rivals[i], likely.get(j).probability);
        rivals[j] = Math.max(rivals[j], candidate.probability);
      }
      double lead = logOdds(candidate.probability) - logOdds(rivals[i]);
      if (lead > -FAR_BEHIND || UserRules.isExact(candidate)) {
        candidate.set(RepairFeature.LEAD, lead);
        promising.add(candidate);
      }
    }
    return promising;
  }

  private static double logOdds(double probability) {
    return StrictMath.log(probability / (1 - probability));
  }

  private void weigh(Candidate candidate, BoostedTrees trees) {
    double learned = english ? Math.min(0.9999, trees.probability(candidate.features)) : 0;
    candidate.probability = Math.max(learned, UserRules.floor(candidate, english));
  }

  private List<Candidate> judge(List<Candidate> promising) {
    promising.forEach(candidate -> weigh(candidate, repairer.weights.judge()));
    List<Candidate> chosen = new ArrayList<>();
    BitSet taken = new BitSet();
    promising.stream()
        .filter(candidate -> candidate.probability >= repairer.threshold)
        .sorted(
            Comparator.<Candidate, Boolean>comparing(candidate -> !UserRules.isExact(candidate))
                .thenComparingDouble(candidate -> -candidate.probability)
                .thenComparingInt(candidate -> candidate.from - candidate.to))
        .forEachOrdered(
            candidate -> {
              if (taken.get(candidate.from, candidate.to).isEmpty()) {
                taken.set(candidate.from, candidate.to);
                chosen.add(candidate);
              }
            });
    chosen.sort(Comparator.comparingInt(candidate -> candidate.from));
    return chosen;
  }

  private void show(List<Candidate> found, Consumer<Proposal> observer) {
    for (Candidate candidate : found) {
      boolean judged = candidate.get(RepairFeature.GAIN) != BoostedTrees.MISSING;
      String text = replacements.spell(candidate);
      observer.accept(
          new Proposal(start(candidate), end(candidate), text, candidate.features, judged));
    }
  }

  private int start(Candidate candidate) {
    return heard.places.get(candidate.from).start();
  }

  private int end(Candidate candidate) {
    return heard.places.get(candidate.to - 1).end();
  }

  private Repair describe(Candidate made) {
    return new Repair(
        heard.written(made.from, made.to),
        made.replacement,
        heard.text.codePointCount(0, start(made)),
        ErrorEstimator.rounded(made.probability),
        replacements.source(made));
  }

  /** Scores the repaired tokens in place of the heard ones. */
  private List<RatedWord> learn(
      List<Token> tokens, List<Candidate> chosen, @Nullable RecognizedWord[] recognized) {
    List<WordScore> scores = new ArrayList<>();
    for (String token : toScore(tokens)) {
      scores.add(explain ? document.addExplained(token) : document.add(token));
    }
    RepairedTokens origins = new RepairedTokens(heard, recognized, chosen, tokens, scores.size());
    double[] doubts = repairer.errors.estimate(document, scores, origins.recognized);
    Arrays.setAll(doubts, i -> origins.doubts[i] > 0 ? origins.doubts[i] : doubts[i]);
    return rated(scores, doubts, origins.recognized);
  }

  private static List<RatedWord> rated(
      List<WordScore> scores, double[] doubts, @Nullable RecognizedWord[] recognized) {
    return IntStream.range(0, scores.size())
        .mapToObj(i -> new RatedWord(scores.get(i), doubts[i], recognized[i]))
        .toList();
  }
}
