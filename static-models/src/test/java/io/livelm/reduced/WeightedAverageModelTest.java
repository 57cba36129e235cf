package io.livelm.reduced;

import static io.livelm.text.Vocabulary.END_ID;
import static io.livelm.text.Vocabulary.UNKNOWN_ID;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.livelm.component.History;
import io.livelm.component.Predictor;
import io.livelm.text.Corpus;
import io.livelm.text.Tokenizer;
import io.livelm.text.Vocabulary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class WeightedAverageModelTest {
  /** As in the paper, "rail enquiries" occurs 73 times, and always after "british". */
  private static final String TIMETABLE =
      IntStream.range(0, 73)
              .mapToObj(i -> "a" + i + " british rail enquiries b" + i + "\n")
              .collect(Collectors.joining())
          + "one rail ticket please\nmy rail ticket expired\n"
          + "this rail journey ends\nyour rail journey starts\n";

  @Test
  void reduced_britishRailEnquiries_leavesNoCountToRailEnquiries() {
    assertThat(phrases(conventional(TIMETABLE, 3)))
        .containsEntry(List.of("british", "rail", "enquiries"), 73)
        .containsEntry(List.of("rail", "enquiries"), 73);
    assertThat(phrases(reduced(TIMETABLE, 2)))
        .containsOnly(
            Map.entry(List.of("british", "rail", "enquiries"), 73),
            Map.entry(List.of("rail", "ticket"), 2),
            Map.entry(List.of("rail", "journey"), 2),
            Map.entry(List.of("<s>"), 77),
            Map.entry(List.of("</s>"), 77));
  }

  @Test
  void reduced_britishRailEnquiries_expectsEnquiriesOnlyAfterBritishRail() {
    WeightedAverageModel reduced = reduced(TIMETABLE, 2);
    assertThat(probability(conventional(TIMETABLE, 3), "my rail enquiries")).isGreaterThan(0.5);
    assertThat(probability(reduced, "my rail enquiries")).isLessThan(0.01);
    assertThat(probability(reduced, "your rail ticket")).isGreaterThan(0.1);
    assertThat(probability(reduced, "british rail enquiries")).isGreaterThan(0.5);
  }

  @Test
  void reduced_overlappingPhrases_countsBothAndNotTheirCommonPart() {
    assertThat(phrases(reduced("p a b c q\nr a b s\nt b c u", 2)))
        .containsEntry(List.of("a", "b"), 2)
        .containsEntry(List.of("b", "c"), 2)
        .doesNotContainKey(List.of("b"));
  }

  @Property(seed = "1", tries = 300)
  void reduced_randomText_hasThePhrasesOfThePapersFormula(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 5) int minCount) {
    String text = BruteForce.randomText(seed);
    Map<List<String>, Integer> fin = new BruteForce(text).fin(minCount);
    assertThat(fin.values()).allMatch(count -> count > 0);
    assertThat(phrases(reduced(text, minCount))).isEqualTo(fin);
  }

  @Property(seed = "2", tries = 60)
  void reduced_randomText_predictsByThePapersFormula(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 3) int minCount) {
    String text = BruteForce.randomText(seed);
    assertPredicts(
        reduced(text, minCount), BruteForce.beginnings(new BruteForce(text).fin(minCount)), seed);
  }

  @Property(seed = "3", tries = 60)
  void conventional_randomText_hasEveryNgramAndPredictsByThePapersFormula(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 7) int order) {
    String text = BruteForce.randomText(seed);
    Map<List<String>, Integer> ngrams = new BruteForce(text).ngrams;
    ngrams.keySet().removeIf(ngram -> ngram.size() > order);
    assertThat(phrases(conventional(text, order))).isEqualTo(ngrams);
    assertPredicts(conventional(text, order), ngrams, seed);
  }

  @Test
  void predict_afterAVeryLongMatch_givesEveryWordSomething() {
    WeightedAverageModel model = reduced(("la ".repeat(20_000) + "\n").repeat(2) + "la di", 2);
    assertThat(model.describe()).containsEntry("longest phrase", 20_002);
    History history = new History(model.vocabulary());
    Predictor predictor = model.follow(history);
    for (int i = 0; i < 10_000; i++) {
      history.push(history.id("la"));
      predictor.learn();
    }
    predictor.predict();
    assertThat(Arrays.stream(distribution(predictor, history)).sum()).isCloseTo(1, within(1e-9));
    assertThat(predictor.probability(UNKNOWN_ID)).isGreaterThan(1e-20);
  }

  /** Follows text that is partly the corpus's, with tokens taken back and predictions skipped. */
  private static void assertPredicts(
      WeightedAverageModel model, Map<List<String>, Integer> counts, long seed) {
    Random random = new Random(seed);
    History history = new History(model.vocabulary());
    Predictor predictor = model.follow(history);
    String text = BruteForce.randomText(seed) + "\n" + BruteForce.randomText(seed + 1);
    for (String word : text.replace("\n", " </s> ").split(" ", -1)) {
      history.push(history.id(word));
      predictor.learn();
      while (history.size() > 0 && random.nextInt(10) == 0) {
        predictor.unlearn();
        history.pop();
      }
      if (random.nextInt(4) == 0) {
        predictor.predict();
        double[] expected =
            BruteForce.weightedAverage(counts, model.vocabulary().words(), sentence(history));
        assertThat(Arrays.copyOf(distribution(predictor, history), expected.length))
            .containsExactly(expected, within(1e-6));
      }
    }
  }

  private static List<String> sentence(History history) {
    List<String> words = new ArrayList<>(List.of(Vocabulary.START));
    for (int distance = 1; history.ago(distance) != END_ID; distance++) {
      words.add(1, history.word(history.ago(distance)));
    }
    return words;
  }

  private static double[] distribution(Predictor predictor, History history) {
    return IntStream.range(0, history.ids()).mapToDouble(predictor::probability).toArray();
  }

  private static double probability(WeightedAverageModel model, String words) {
    int[] ids = Arrays.stream(words.split(" ")).mapToInt(model.vocabulary()::id).toArray();
    return Math.pow(10, model.score(ids));
  }

  private static Map<List<String>, Integer> phrases(WeightedAverageModel model) {
    Map<List<String>, Integer> phrases = new HashMap<>();
    for (int node = 1; node < model.trie.size(); node++) {
      if (model.frequency(node) != 0) {
        phrases.put(
            Arrays.stream(model.trie.phrase(node)).mapToObj(model.vocabulary()::word).toList(),
            model.frequency(node));
      }
    }
    assertThat(model.phrases()).isEqualTo(phrases.size());
    return phrases;
  }

  private static WeightedAverageModel reduced(String text, int minCount) {
    Corpus corpus = Corpus.parse(text, Tokenizer.WHITESPACE);
    return WeightedAverageModel.reduced(corpus, corpus.words(), minCount);
  }

  private static WeightedAverageModel conventional(String text, int order) {
    Corpus corpus = Corpus.parse(text, Tokenizer.WHITESPACE);
    return WeightedAverageModel.conventional(corpus, corpus.words(), order);
  }
}
