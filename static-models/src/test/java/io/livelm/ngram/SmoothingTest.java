package io.livelm.ngram;

import static io.livelm.ngram.Ngrams.estimate;
import static io.livelm.ngram.Ngrams.perplexity;
import static io.livelm.ngram.Ngrams.probability;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.livelm.text.Corpus;
import io.livelm.text.SampleText;
import io.livelm.text.Tokenizer;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SmoothingTest {
  private static final Offset<Double> CLOSE = within(1e-6);

  /** Tokens: a 3, b 2, c 1, end 3. After a: b 2, c 1. With unknown, five words can be predicted. */
  private static final Corpus TINY = Corpus.parse("a b\na b\na c", Tokenizer.WHITESPACE);

  @Property(seed = "1", tries = 80)
  void estimate_anyOrderAndSize_sumsToOne(
      @ForAll Smoothing smoothing,
      @ForAll @IntRange(min = 1, max = 6) int order,
      @ForAll @IntRange(min = 1, max = 300) int sentences) {
    Corpus corpus = SampleText.corpus(sentences, 2, sentences);
    Ngrams.assertNormalized(
        estimate(corpus, smoothing, order, SampleText.corpus(0, 1, 20)), corpus);
  }

  @Test
  void wittenBell_matchesWorkedExample() {
    BackoffModel model = estimate(TINY, Smoothing.WITTEN_BELL, 2, TINY);
    double b = (2 + 4 / 5.0) / (9 + 4);
    double a = (3 + 4 / 5.0) / (9 + 4);
    assertThat(probability(model, "a b")).isCloseTo((2 + 2 * b) / (3 + 2), CLOSE);
    assertThat(probability(model, "a a")).isCloseTo(2 * a / (3 + 2), CLOSE);
  }

  @Test
  void kneserNey_matchesWorkedExample() {
    BackoffModel model = estimate(TINY, Smoothing.KNESER_NEY, 2, TINY);
    // a, b and c follow one word each and the end follows two; discounts are 0.5, 1 and 1.5.
    double b = (1 - 0.5) / 5 + (3 * 0.5 + 1) / 5 / 5;
    assertThat(probability(model, "b")).isCloseTo(b, CLOSE);
    // Bigram counts are 1, 1, 2, 2 and 3, which would give a discount of 3; so the same serve.
    assertThat(probability(model, "a b")).isCloseTo((2 - 1) / 3.0 + (1 + 0.5) / 3 * b, CLOSE);
  }

  @Test
  void katz_matchesWorkedExample() {
    BackoffModel model = estimate(TINY, Smoothing.KATZ, 2, TINY);
    assertThat(probability(model, "a b")).isCloseTo(1.5 / 3, CLOSE);
    assertThat(probability(model, "a a")).isCloseTo(1 / 3.0 * 0.3 / (1 - 0.2 - 0.1), CLOSE);
  }

  @Test
  void katz_enoughText_discountsByGoodTuring() {
    // Each sentence is one word, which makes two bigrams with its count. n1..n6 = 2 x these.
    int[] words = {0, 120, 40, 20, 12, 8, 5};
    StringBuilder text = new StringBuilder();
    for (int count = 1; count < words.length; count++) {
      for (int i = 0; i < words[count]; i++) {
        text.append(("w" + count + "x" + i + "\n").repeat(count));
      }
    }
    Corpus corpus = Corpus.parse(text.toString(), Tokenizer.WHITESPACE);
    double common = 6.0 * 5 / 120;
    assertThat(probability(estimate(corpus, Smoothing.KATZ, 2, corpus), "w2x0 </s>"))
        .isCloseTo((3.0 * 20 / (2 * 40) - common) / (1 - common), CLOSE);
  }

  @Test
  void deletedInterpolation_heldOutText_beatsUnfittedWeights() {
    Corpus corpus = SampleText.corpus(1, 10, 100);
    Corpus test = SampleText.corpus(3, 10, 30);
    BackoffModel fitted =
        estimate(corpus, Smoothing.DELETED_INTERPOLATION, 3, SampleText.corpus(2, 10, 30));
    BackoffModel unfitted =
        estimate(corpus, Smoothing.DELETED_INTERPOLATION, 3, SampleText.corpus(2, 0, 0));
    assertThat(perplexity(fitted, test)).isLessThan(0.9 * perplexity(unfitted, test));
  }

  @ParameterizedTest
  @EnumSource(names = {"KNESER_NEY", "KATZ"})
  void estimate_noSingletons_warnsAndFallsBack(Smoothing smoothing) {
    Corpus corpus = Corpus.parse(SampleText.of(1, 1, 50).repeat(7), Tokenizer.WHITESPACE);
    NgramCounts counts = new NgramCounts(corpus, corpus.words(), 3);
    List<String> warnings = new ArrayList<>();
    Ngrams.assertNormalized(smoothing.fit(counts, corpus, warnings::add).apply(counts), corpus);
    assertThat(warnings).anyMatch(warning -> warning.contains("discounts for 3-grams"));
  }
}
