package io.livelm.http.dashboard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.livelm.adapt.WordScore;
import io.livelm.training.Models;
import io.livelm.training.Samples;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExplainerTest {
  private final Explainer explainer = new Explainer(Samples.MODEL, id -> null);

  @ParameterizedTest
  @CsvSource({
    "'', '', ''",
    "'...', '', ''",
    "'W1 Ze', 'w1 ze', ze",
    "'w1 w2 ', 'w1 w2', ''",
    "'w1,', w1, ''",
    "'w1. ', 'w1 </s>', ''",
    "'w1! W', 'w1 </s> w', w",
    "'中文', '中 文', ''",
  })
  void typed_endsASentenceOrAWord_onlyWhereTheTextDoes(String text, String words, String prefix) {
    Explainer.Typed typed =
        explainer.typed(new Passage(null, null, 0, List.of(), List.of(), List.of(), text));

    assertThat(String.join(" ", typed.words().stream().map(WordScore::word).toList()))
        .isEqualTo(words);
    assertThat(typed.prefix()).isEqualTo(prefix);
    assertThat(typed.next()).allMatch(next -> next.word().startsWith(prefix));
  }

  @Test
  void steps_haveWeightsThatSumToOne_andGoOnFromAnEarlierStepsMemory() {
    List<String> words = Models.tokens(1, 100);
    int half = 3 * Explainer.STEP;

    List<Explainer.Step> all =
        explainer.steps(new Passage(null, null, 0, List.of(), List.of(), words, ""));
    List<String> rest = words.subList(half, words.size());
    Passage later =
        new Passage(null, null, half, words.subList(0, half), all.get(2).memory(), rest, "");

    assertThat(explainer.steps(later)).isEqualTo(all.subList(3, all.size()));
    assertThat(all)
        .extracting(step -> step.weights().values().stream().mapToDouble(w -> w).sum())
        .allSatisfy(sum -> assertThat(sum).isCloseTo(1, within(1e-4)));
  }
}
