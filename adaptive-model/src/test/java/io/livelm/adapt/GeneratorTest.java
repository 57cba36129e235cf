package io.livelm.adapt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.livelm.training.Models;
import io.livelm.training.Recipe;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GeneratorTest {
  private static final LanguageModel MODEL =
      Models.train("a b\na b\na c\nb a\nc <unk>\n".repeat(10), Models.options(Recipe.NGRAM));

  @Test
  void sentence_manySeeds_beginsWithEachWordAsOftenAsTheModelSays() {
    int draws = 2000;
    Map<String, Long> firstWords =
        IntStream.range(0, draws)
            .mapToObj(seed -> new Generator(MODEL.newDocument(), seed).sentence().get(0))
            .collect(Collectors.groupingBy(word -> word, Collectors.counting()));

    List<Suggestion> expected = Suggestions.next(MODEL.newDocument(), "", 10);
    double total = expected.stream().mapToDouble(each -> Math.pow(10, each.logProb())).sum();
    assertThat(firstWords).containsOnlyKeys("a", "b", "c");
    for (Suggestion each : expected) {
      assertThat((double) firstWords.get(each.word()) / draws)
          .isCloseTo(Math.pow(10, each.logProb()) / total, within(0.03));
    }
  }

  @Test
  void sentence_afterANewName_canSayItAgain() {
    Document document = MODEL.newDocument();
    IntStream.range(0, 50).forEach(i -> List.of("a", "zed", "</s>").forEach(document::add));
    Generator generator = new Generator(document, 1);
    assertThat(IntStream.range(0, 100).boxed().flatMap(i -> generator.sentence().stream()))
        .contains("zed")
        .doesNotContain("<unk>", "<s>", "</s>");
  }

  @Test
  void sentence_modelThatHardlyEverStops_isEnded() {
    LanguageModel endless = Models.train("la ".repeat(20_000), Models.options(Recipe.NGRAM));
    assertThat(new Generator(endless.newDocument(), 1).sentence()).hasSize(Generator.MAX_WORDS);
  }
}
