package io.livelm.adapt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.livelm.training.Models;
import io.livelm.training.Samples;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class ReorderingTest {
  private static Document after(long seed) {
    Document document = Samples.MODEL.newDocument();
    Models.tokens(seed, 30).forEach(document::add);
    return document;
  }

  /** Known and unknown words, some of them twice. */
  private static List<String> words(long seed, int length) {
    List<String> some = List.of("w1", "w2", "w3", "w7", "w60", "w61", "new", "newer");
    return new Random(seed).ints(length, 0, some.size()).mapToObj(some::get).toList();
  }

  @Property(seed = "1", tries = 15)
  void best_fewWords_isTheLikeliestOfAllOrders(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 5) int length) {
    Document document = after(seed);
    List<String> words = words(seed, length);

    List<String> best = Reordering.best(document, words, 120);

    assertThat(HypothesisScore.of(document, document.ended(best)).logProb())
        .isCloseTo(mostOfAnyOrder(document, new ArrayList<>(words), 0), within(1e-9));
  }

  private static double mostOfAnyOrder(Document document, List<String> words, int fixed) {
    if (fixed == words.size()) {
      return HypothesisScore.of(document, document.ended(words)).logProb();
    }
    double most = Double.NEGATIVE_INFINITY;
    for (int i = fixed; i < words.size(); i++) {
      Collections.swap(words, fixed, i);
      most = Math.max(most, mostOfAnyOrder(document, words, fixed + 1));
      Collections.swap(words, fixed, i);
    }
    return most;
  }

  @Property(seed = "2", tries = 10)
  void best_narrowBeam_usesEachWordIgnoresTheirOrderAndLeavesNoTrace(
      @ForAll long seed, @ForAll @IntRange(min = 6, max = Reordering.MAX_WORDS) int length) {
    Document document = after(seed);
    List<String> words = new ArrayList<>(words(seed, length));

    List<String> best = Reordering.best(document, words, 3);

    assertThat(best).containsExactlyInAnyOrderElementsOf(words);
    Collections.reverse(words);
    assertThat(Reordering.best(document, words, 3)).isEqualTo(best);
    assertThat(document.add("new")).isEqualTo(after(seed).add("new"));
  }
}
