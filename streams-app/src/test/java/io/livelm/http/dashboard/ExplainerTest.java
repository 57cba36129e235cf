package io.livelm.http.dashboard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.livelm.events.Scoring;
import io.livelm.repair.Meetings;
import io.livelm.repair.Repairer;
import io.livelm.training.Models;
import io.livelm.training.Samples;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExplainerTest {
  private final Explainer explainer = new Explainer(Scoring.of(Samples.MODEL), id -> null);

  private static Passage passage(
      long position, List<String> before, List<Float> memory, List<String> words) {
    return new Passage(null, null, position, before, memory, words, "", List.of(), false);
  }

  private static Passage typing(List<String> words, String text, String... hints) {
    return new Passage(null, null, 0, List.of(), List.of(), words, text, List.of(hints), true);
  }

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
    TypedText.Scored typed = explainer.typed(typing(List.of(), text));

    assertThat(String.join(" ", typed.words().stream().map(Segment.Word::word).toList()))
        .isEqualTo(words);
    assertThat(typed.prefix()).isEqualTo(prefix);
    assertThat(typed.next()).allMatch(next -> next.word().startsWith(prefix));
  }

  @Test
  void typed_isRepairedFromItsHints_andExplainedWithThem() {
    Explainer repairing =
        new Explainer(new Scoring(Meetings.MODEL, new Repairer(Meetings.MODEL)), id -> null);
    String hint = "Okonkwo = oh conk woe";

    TypedText.Scored typed = repairing.typed(typing(List.of(), "We think that oh conk woe", hint));

    List<String> words = typed.words().stream().map(Segment.Word::word).toList();
    assertThat(words).containsExactly("we", "think", "that", "okonkwo");
    assertThat(typed.repairs()).extracting(PlacedRepair::first).containsExactly(3);
    assertThat(typed.prefix()).as("a word to complete, which the box does not have").isEmpty();
    assertThat((float) repairing.lastWord(typing(words, "", hint)).word().logProb())
        .isEqualTo(typed.words().get(3).logProb())
        .isGreaterThan((float) repairing.lastWord(typing(words, "")).word().logProb());
  }

  @Test
  void steps_haveWeightsThatSumToOne_andGoOnFromAnEarlierStepsMemory() {
    List<String> words = Models.tokens(1, 100);
    int half = 3 * Explainer.STEP;

    List<Explainer.Step> all = explainer.steps(passage(0, List.of(), List.of(), words));
    List<String> rest = words.subList(half, words.size());
    Passage later = passage(half, words.subList(0, half), all.get(2).memory(), rest);

    assertThat(explainer.steps(later)).isEqualTo(all.subList(3, all.size()));
    assertThat(all)
        .extracting(step -> step.weights().values().stream().mapToDouble(w -> w).sum())
        .allSatisfy(sum -> assertThat(sum).isCloseTo(1, within(1e-4)));
  }
}
