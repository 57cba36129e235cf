package io.livelm.rescoring;

import static io.livelm.text.Vocabulary.END;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.livelm.adapt.Document;
import io.livelm.adapt.HypothesisScore;
import io.livelm.adapt.LanguageModel;
import io.livelm.adapt.Reranking;
import io.livelm.lattice.LatticePaths;
import io.livelm.lattice.WordLattice;
import io.livelm.lattice.WordLattice.FirstPass;
import io.livelm.lattice.WordLattice.Link;
import io.livelm.rescoring.Expansion.Limits;
import io.livelm.training.Samples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LatticeSearchTest {
  private static final LanguageModel MODEL = Samples.MODEL;
  private static final LatticeWeights WEIGHTS = new LatticeWeights(2, 0.5f, 3, 7, 9, -1, -4);
  private static final Tuning TUNING =
      new Tuning(Reranking.DEFAULT, Reranking.DEFAULT, WEIGHTS, WEIGHTS);
  private static final Limits NO_LIMITS = new Limits(99, 9999, 1e9, Double.NEGATIVE_INFINITY);

  /** Words, unknown words, labels of two words, pauses and empty links. */
  private static WordLattice randomLattice(Random random) {
    int nodes = 1 + random.nextInt(7);
    List<String> words = List.of("w1", "w2", "w3", "w60", "zebra", "w4 w5", "w1 qq w2");
    List<Link> links = new ArrayList<>();
    for (int from = 0; from < nodes - 1; from++) {
      for (int i = random.nextInt(3); i >= 0; i--) {
        int to = i == 0 ? from + 1 : from + 1 + random.nextInt(Math.min(3, nodes - 1 - from));
        int choice = random.nextInt(words.size() + 3);
        links.add(
            new Link(
                from,
                to,
                choice < words.size() ? words.get(choice) : null,
                choice > words.size(),
                random.nextFloat(),
                -20 * random.nextDouble(),
                -5 * random.nextDouble()));
      }
    }
    return new WordLattice(nodes, links, new FirstPass(4, -2, true));
  }

  private static Document documentOf(int seed, int words) {
    Document document = MODEL.newDocument();
    for (String sentence : Samples.sentences(seed, words)) {
      document.ended(MODEL.tokenize(sentence + " zebra")).forEach(document::add);
    }
    return document;
  }

  private static List<String> tokens(List<Link> path) {
    return MODEL.tokenize(String.join(" ", LatticePaths.words(path)));
  }

  /** The best total of a path from link {@code i} on, trying a sentence end at each pause. */
  private static double bestTotal(
      List<Link> path, int i, List<String> soFar, ToDoubleFunction<List<String>> logProb) {
    boolean inSentence = !soFar.isEmpty() && !soFar.get(soFar.size() - 1).equals(END);
    if (i == path.size()) {
      List<String> all = inSentence ? with(soFar, List.of(END)) : soFar;
      double total = WEIGHTS.modelWeight() * Math.log(10) * logProb.applyAsDouble(all);
      for (String token : all) {
        total += token.equals(END) ? WEIGHTS.sentenceBonus() : WEIGHTS.wordBonus();
        total += MODEL.ensemble().vocabulary().id(token) < 0 ? WEIGHTS.unknownWordBonus() : 0;
      }
      return total;
    }
    Link link = path.get(i);
    double rest = bestTotal(path, i + 1, with(soFar, tokens(List.of(link))), logProb);
    if (link.pause() && inSentence) {
      rest += WEIGHTS.pauseBonus() + WEIGHTS.pauseSecondBonus() * link.seconds();
      rest = Math.max(rest, bestTotal(path, i + 1, with(soFar, List.of(END)), logProb));
    }
    return link.acoustic() + WEIGHTS.firstPassWeight() * link.language() + rest;
  }

  private static List<String> with(List<String> tokens, List<String> more) {
    List<String> all = new ArrayList<>(tokens);
    all.addAll(more);
    return all;
  }

  private static double bruteForce(WordLattice lattice, ToDoubleFunction<List<String>> logProb) {
    return LatticePaths.of(lattice).stream()
        .mapToDouble(path -> bestTotal(path, 0, List.of(), logProb))
        .max()
        .orElseThrow();
  }

  private static double bestTotalOf(SearchGraph graph) {
    return graph.bestToEnd(graph.scores(WEIGHTS))[0];
  }

  @Test
  void search_withNoLimits_findsTheBestOfAllPaths() {
    LatticeSearch search = new LatticeSearch(MODEL, NO_LIMITS, NO_LIMITS);
    Document document = documentOf(1, 200);
    Random random = new Random(1);
    for (int i = 0; i < 150; i++) {
      WordLattice lattice = randomLattice(random);
      PreparedLattice prepared = PreparedLattice.of(lattice, search, TUNING);
      assertThat(bestTotalOf(search.adaptivePass(prepared.shortlist(), document, WEIGHTS)))
          .as("%s", lattice)
          .isCloseTo(
              bruteForce(lattice, tokens -> HypothesisScore.of(document, tokens).logProb()),
              within(1e-5));
      assertThat(bestTotalOf(prepared.fixed()))
          .isCloseTo(
              bruteForce(lattice, tokens -> HypothesisScore.of(document, tokens).staticLogProb()),
              within(1e-5));
    }
  }

  @Test
  void search_withAnyLimits_keepsAWholePath_andItsTrueTotal() {
    Document document = documentOf(2, 200);
    Random random = new Random(2);
    for (int i = 0; i < 200; i++) {
      WordLattice lattice = randomLattice(random);
      Limits limits =
          new Limits(
              random.nextInt(3),
              1 + random.nextInt(2),
              random.nextInt(3),
              Double.NEGATIVE_INFINITY);
      LatticeSearch search = new LatticeSearch(MODEL, limits, limits);
      SearchGraph shortlist = PreparedLattice.of(lattice, search, TUNING).shortlist();
      SearchGraph graph = search.adaptivePass(shortlist, document, WEIGHTS);
      List<String> words = WordErrors.words(graph.pruned(WEIGHTS, 0).bestTokens(WEIGHTS));
      assertThat(LatticePaths.of(lattice)).map(LatticeSearchTest::tokens).contains(words);
      assertThat(bestTotalOf(graph))
          .isLessThan(
              1e-5 + bruteForce(lattice, tokens -> HypothesisScore.of(document, tokens).logProb()));
    }
  }

  @Test
  void oracleAndFirstBest_areThoseOfAllPaths() {
    Random random = new Random(3);
    for (int i = 0; i < 300; i++) {
      WordLattice lattice = randomLattice(random);
      List<String> reference = random.ints(random.nextInt(6), 1, 6).mapToObj(n -> "w" + n).toList();
      PreparedLattice prepared = PreparedLattice.of(lattice, new LatticeSearch(MODEL), TUNING);
      List<List<Link>> paths = new ArrayList<>(LatticePaths.of(lattice));
      assertThat(WordErrors.fewest(reference, prepared.whole()))
          .isEqualTo(
              paths.stream()
                  .mapToInt(path -> WordErrors.between(reference, tokens(path)))
                  .min()
                  .orElseThrow());
      paths.sort((one, other) -> Double.compare(ownTotal(other), ownTotal(one)));
      assertThat(WordErrors.words(prepared.firstBest())).isEqualTo(tokens(paths.get(0)));
    }
  }

  private static double ownTotal(List<Link> path) {
    return path.stream().mapToDouble(link -> link.acoustic() + 4 * link.language()).sum()
        - 2 * tokens(path).size();
  }

  @Test
  void search_changesNoLaterScore_evenWhereTheDocumentIsAboutToForget() {
    Document searched = MODEL.newDocument();
    Document untouched = MODEL.newDocument();
    LatticeSearch search = new LatticeSearch(MODEL);
    Random random = new Random(4);
    for (String sentence : Samples.sentences(4, 16_000)) {
      for (String token : searched.ended(MODEL.tokenize(sentence))) {
        if (searched.position() < 50 || Math.abs(searched.position() - 16_384) < 20) {
          PreparedLattice lattice = PreparedLattice.of(randomLattice(random), search, TUNING);
          search.adaptivePass(lattice.shortlist(), searched, WEIGHTS);
        }
        assertThat(searched.add(token)).isEqualTo(untouched.add(token));
      }
    }
    assertThat(searched.position()).isGreaterThan(16_384);
  }

  @Test
  void search_findsANameThatOnlyTheDocumentKnows() {
    String name = "xqzjkvwqxzjqkx";
    WordLattice lattice =
        new WordLattice(
            3, List.of(word(0, 1, "w1", 0), word(1, 2, name, 0), word(1, 2, "w2", -20)), null);
    LatticeSearch search = new LatticeSearch(MODEL);
    PreparedLattice prepared = PreparedLattice.of(lattice, search, Tuning.of(MODEL));
    Document document = MODEL.newDocument();
    LatticeWeights weights = LatticeWeights.DEFAULT;
    assertThat(search.adaptivePass(prepared.shortlist(), document, weights).bestTokens(weights))
        .containsExactly("w1", "w2");
    IntStream.range(0, 3).forEach(i -> List.of("w1", name, END).forEach(document::add));
    assertThat(search.adaptivePass(prepared.shortlist(), document, weights).bestTokens(weights))
        .containsExactly("w1", name);
  }

  @Test
  void decode_prefersWordsThatManyPathsShare_toTheLikeliestPath() {
    WordLattice lattice =
        new WordLattice(
            5,
            List.of(
                word(0, 1, "w1", Math.log(0.4)),
                word(0, 2, "w2", Math.log(0.3)),
                word(0, 3, "w2", Math.log(0.3)),
                word(1, 4, "w3", 0),
                word(2, 4, "w4", 0),
                word(3, 4, "w5", 0)),
            null);
    SearchGraph graph = Tokenization.of(lattice, MODEL);
    double[] scores = new double[graph.arcs()];
    Arrays.setAll(scores, arc -> graph.steps[arc].acoustic());
    assertThat(graph.spell(graph.bestPath(scores))).containsExactly("w1", "w3");
    assertThat(graph.spell(Consensus.of(graph, scores, 1))).containsExactly("w2", "w3");
  }

  @Test
  void decode_whenOnePathHasAllTheProbability_givesThatPath() {
    Random random = new Random(5);
    for (int i = 0; i < 200; i++) {
      SearchGraph graph = Tokenization.of(randomLattice(random), MODEL);
      double[] scores = random.doubles(graph.arcs()).toArray();
      assertThat(Consensus.of(graph, scores, 1e6).toIntArray())
          .isEqualTo(graph.bestPath(scores).toIntArray());
    }
  }

  @Test
  void search_aLatticeLongerThanADocumentCanRewind() {
    List<Link> links = new ArrayList<>();
    for (int node = 0; node < 9000; node++) {
      links.add(word(node, node + 1, "w" + node % 50, 0));
      links.add(word(node, node + 1, "w50", -500));
    }
    LatticeSearch search = new LatticeSearch(MODEL);
    Tuning tuning = Tuning.of(MODEL);
    PreparedLattice lattice =
        PreparedLattice.of(new WordLattice(9001, links, null), search, tuning);
    SearchGraph graph =
        search.adaptivePass(lattice.shortlist(), MODEL.newDocument(), tuning.lattices());
    assertThat(LatticeSearch.decode(graph, tuning.lattices()))
        .isEqualTo(IntStream.range(0, 9000).mapToObj(node -> "w" + node % 50).toList());
  }

  private static Link word(int from, int to, String word, double acoustic) {
    return new Link(from, to, word, false, 0, acoustic, 0);
  }
}
