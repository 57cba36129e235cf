package io.livelm.wordtree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.livelm.component.History;
import io.livelm.component.Predictor;
import io.livelm.modelfile.ModelFile;
import io.livelm.modelfile.Residence;
import io.livelm.phrases.PhraseTrie;
import io.livelm.text.Corpus;
import io.livelm.text.InputException;
import io.livelm.text.SampleText;
import io.livelm.text.Tokenizer;
import io.livelm.text.Vocabulary;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WordTreeTest {
  /** Ten of the thirteen sentences begin with "a"; "b" follows it six times and "c" four. */
  private static final Corpus SMALL =
      parse("a b\n".repeat(6) + "a c\n".repeat(4) + "d b\n".repeat(3));

  private static Corpus parse(String text) {
    return Corpus.parse(text, Tokenizer.WHITESPACE);
  }

  /** So few words, {@code <unk>} among them, that some contexts are followed by them all. */
  private static Corpus random(long seed) {
    Random random = new Random(seed);
    String[] words = {"a ", "a ", "<unk> ", "\n", "b ", "c ", "d "};
    int kinds = 4 + random.nextInt(4);
    StringBuilder text = new StringBuilder("a ");
    random.ints(random.nextInt(150), 0, kinds).forEach(i -> text.append(words[i]));
    return parse(text.toString());
  }

  private static int[] ids(Corpus corpus, String phrase) {
    return Arrays.stream(phrase.split(" ", -1)).mapToInt(corpus.words()::id).toArray();
  }

  private static double probability(Discounting discounting, String phrase) {
    WordTree tree = WordTree.grow(SMALL, SMALL.words(), 1000, discounting);
    return Math.pow(10, tree.score(ids(SMALL, phrase)));
  }

  @Property(seed = "1", tries = 100)
  void grow_anyBudget_keepsTheCommonestPhrasesWithTheirCounts(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 300) int budget) {
    Corpus corpus = random(seed);
    Map<List<Integer>, Integer> counts = new HashMap<>();
    List<Integer> sentence = new ArrayList<>();
    for (int i = 0; i < corpus.size(); i++) {
      sentence.add(corpus.token(i));
      if (corpus.token(i) == Vocabulary.END_ID) {
        sentence.add(0, Vocabulary.START_ID);
        for (int from = 0; from < sentence.size(); from++) {
          for (int to = from + 1; to <= sentence.size(); to++) {
            counts.merge(List.copyOf(sentence.subList(from, to)), 1, Integer::sum);
          }
        }
        sentence.clear();
      }
    }

    PhraseTrie tree = new TreeGrower(corpus, corpus.words().size(), budget, 1).tree();

    assertThat(tree.size()).isEqualTo(Math.min(budget, 1 + counts.size()));
    int least = Integer.MAX_VALUE;
    for (int node = 1; node < tree.size(); node++) {
      assertThat(counts.remove(Arrays.stream(tree.phrase(node)).boxed().toList()))
          .isEqualTo(tree.count(node));
      least = Math.min(least, tree.count(node));
    }
    assertThat(counts.values().stream().max(Comparator.naturalOrder()).orElse(0))
        .isLessThanOrEqualTo(least);
  }

  @Property(seed = "2", tries = 200)
  void predict_anyDiscountingAndBudget_sumsToOneAndLeavesNoWordOut(
      @ForAll long seed,
      @ForAll Discounting discounting,
      @ForAll @IntRange(min = 1, max = 300) int budget) {
    Corpus corpus = random(seed);
    History history = new History(corpus.words());
    Predictor predictor =
        WordTree.grow(corpus, corpus.words(), budget, discounting).follow(history);
    for (int i = 0; i < corpus.size(); i++) {
      predictor.predict();
      var next =
          IntStream.range(0, corpus.words().size())
              .filter(word -> word != Vocabulary.START_ID)
              .mapToDouble(predictor::probability)
              .summaryStatistics();
      assertThat(next.getSum()).isCloseTo(1, within(1e-6));
      assertThat(next.getMin()).isPositive();
      history.push(corpus.token(i));
      predictor.learn();
    }
  }

  @Test
  void score_childOfTheContext_followsEachFormula() {
    assertThat(probability(Discounting.WITTEN_BELL, "a b")).isCloseTo(6 / 12.0, within(1e-6));
    assertThat(probability(Discounting.A, "a b")).isCloseTo(6 / 11.0, within(1e-6));
    assertThat(probability(Discounting.B, "a b")).isCloseTo(5 / 10.0, within(1e-6));
    assertThat(probability(Discounting.GOOD_TURING, "a b")).isCloseTo(6 / 11.0, within(1e-6));
    assertThat(probability(Discounting.GOOD_TURING, "a c")).isCloseTo(3.5 / 11, within(1e-6));
  }

  @Test
  void score_goodTuring_countsPhrasesThatTheTreeLeftOut() {
    // Of the bigrams, <s> x, x y and y </s> occur twice, and the eight others once.
    Corpus corpus = parse("x y\nx y\na b c d e f g\n");
    double expected = 2 * 3 / 8.0;
    for (int budget : List.of(21, 1000)) {
      WordTree tree = WordTree.grow(corpus, corpus.words(), budget, Discounting.GOOD_TURING);
      assertThat(Math.pow(10, tree.score(ids(corpus, "a b")))).isCloseTo(expected, within(1e-6));
    }
  }

  @Test
  void score_notAChild_sharesWhatIsLeftAsTheShorterContextDoes() {
    Discounting method = Discounting.WITTEN_BELL;
    double others = 1 - probability(method, "b") - probability(method, "c");
    assertThat(probability(method, "a d"))
        .isCloseTo(2 / 12.0 * probability(method, "d") / others, within(1e-6));
  }

  @Test
  void score_longStockPhrase_usesMoreThanATrigramWould() {
    Corpus corpus = parse("annual rate of one point\n".repeat(20) + "all of one mind\n".repeat(80));
    WordTree tree = WordTree.grow(corpus, corpus.words(), 1000, Discounting.WITTEN_BELL);
    assertThat(Math.pow(10, tree.score(ids(corpus, "of one point")))).isLessThan(0.2);
    assertThat(Math.pow(10, tree.score(ids(corpus, "annual rate of one point"))))
        .isCloseTo(20 / 21.0, within(1e-6));
  }

  @Test
  void grow_oneWordOverAndOver_stopsAtTheLongestPhrase() {
    Corpus corpus = parse("la ".repeat(500));
    assertThat(WordTree.grow(corpus, corpus.words(), 1000, Discounting.A).describe())
        .containsEntry("longest phrase", WordTree.MAX_LENGTH);
  }

  @Test
  void describe_bytes_areUnder24ANode() {
    Corpus corpus = SampleText.corpus(1, 10, 30);
    var facts = WordTree.grow(corpus, corpus.words(), 2000, Discounting.WITTEN_BELL).describe();
    assertThat(facts).containsEntry("nodes", 2000);
    assertThat((long) facts.get("bytes")).isLessThan(21 * 2000);
  }

  @Test
  void read_anyNumberChanged_isRefusedOrStillAModel(@TempDir Path folder) {
    PhraseTrie tree = new TreeGrower(SMALL, SMALL.words().size(), 14, 1).tree();
    Path file = folder.resolve("tree");
    Random random = new Random(1);
    int refused = 0;
    for (int trial = 0; trial < 100; trial++) {
      int[][] arrays = {
        IntStream.range(0, tree.size()).map(tree::word).toArray(),
        IntStream.range(0, tree.size()).map(tree::count).toArray(),
        IntStream.rangeClosed(0, tree.size()).map(tree::firstChild).toArray()
      };
      arrays[trial % 3][random.nextInt(tree.size())] = random.nextInt(20) - 2;
      ModelFile.write(
          file,
          out -> {
            out.writeInt(1);
            out.writeString("a");
            Arrays.stream(arrays).forEach(out::writeInts);
            new TreeGrower(SMALL, SMALL.words().size(), 1, 1).turingCounts().write(out);
          });
      try {
        WordTree read =
            ModelFile.read(file, Residence.FILE, in -> WordTree.read(in, SMALL.words()));
        assertThat(read.score(ids(SMALL, "<s> a d"))).isBetween(-20f, 0f);
      } catch (InputException e) {
        assertThat(e).hasMessageContaining("is damaged");
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(50);
  }

  @Test
  void read_laterFormat_asksForANewerRelease(@TempDir Path folder) {
    Path file = folder.resolve("tree");
    ModelFile.write(file, out -> out.writeInt(2));
    assertThatThrownBy(
            () -> ModelFile.read(file, Residence.FILE, in -> WordTree.read(in, SMALL.words())))
        .hasMessageContaining("needs a newer livelm");
  }
}
