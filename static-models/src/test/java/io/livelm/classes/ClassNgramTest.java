package io.livelm.classes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.livelm.component.History;
import io.livelm.component.Predictor;
import io.livelm.modelfile.ModelFile;
import io.livelm.modelfile.Residence;
import io.livelm.text.Corpus;
import io.livelm.text.Tokenizer;
import io.livelm.text.Vocabulary;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ClassNgramTest {
  private static final Corpus TEXT =
      Corpus.parse(
          "fly to boston\nfly to denver\nleave on monday\nleave on friday\n".repeat(10)
              + "fly from boston\n".repeat(10)
              + "mister zed speaks\nmister yves speaks\nmister xu speaks\n",
          Tokenizer.WHITESPACE);
  private static final Vocabulary WORDS = TEXT.words();

  private static double probability(ClassNgram model, String phrase) {
    History history = new History(WORDS);
    Predictor predictor = model.follow(history);
    List<String> words = List.of(phrase.split(" ", -1));
    for (String word : words.subList(0, words.size() - 1)) {
      history.push(history.id(word));
      predictor.learn();
    }
    predictor.predict();
    assertThat(IntStream.range(0, history.ids()).mapToDouble(predictor::probability).sum())
        .isCloseTo(1, within(1e-6));
    return predictor.probability(WORDS.id(words.get(words.size() - 1)));
  }

  private static ClassNgram withCities(int order) {
    var cities = Map.of(WORDS.id("boston"), "city", WORDS.id("denver"), "city");
    return ClassNgram.estimate(TEXT, WORDS, WordClasses.named(cities, TEXT, WORDS), order);
  }

  @Test
  void predict_wordNeverSeenThere_getsItsShareOfItsClass() {
    ClassNgram model = withCities(3);
    assertThat(probability(model, "fly from denver"))
        .isGreaterThan(0.3)
        .isCloseTo(probability(model, "fly from boston") / 2, within(1e-6));
    assertThat(probability(model, "fly from monday")).isLessThan(0.01);
  }

  @Test
  void predict_afterAnUnknownWord_expectsWhatFollowedRareOnes() {
    assertThat(probability(withCities(2), "mister nobody speaks")).isGreaterThan(0.5);
  }

  @Test
  void predict_anyOrder_agreesWithScore() {
    for (int order = 1; order <= 6; order++) {
      ClassNgram model = withCities(order);
      int[] ids = Arrays.stream("<s> fly to denver".split(" ", -1)).mapToInt(WORDS::id).toArray();
      assertThat(probability(model, "leave on friday </s> fly to denver"))
          .isCloseTo(Math.pow(10, model.score(ids)), within(1e-6));
    }
  }

  @Test
  void cluster_eitherWay_keepsTheMarksApartAndFillsEveryClass() {
    for (Clustering method : Clustering.values()) {
      for (int count : List.of(1, 4, 100)) {
        WordClasses classes = WordClasses.cluster(TEXT, WORDS, method, count);
        assertThat(classes.size()).isEqualTo(3 + Math.min(count, 11));
        assertThat(IntStream.range(0, WORDS.size()).map(classes::of).distinct())
            .startsWith(0, 1, 2)
            .hasSize(classes.size());
        assertThat(classes.of(WORDS.id("zed"))).isEqualTo(Vocabulary.UNKNOWN_ID);
      }
    }
  }

  @Test
  void read_classOutOfRange_isRefused(@TempDir Path folder) {
    Path file = folder.resolve("classes");
    ModelFile.write(
        file,
        out -> {
          out.writeInt(1);
          out.writeStrings(List.of("", "", "", ""));
          out.writeInts(IntStream.range(0, WORDS.size()).toArray());
        });
    assertThatThrownBy(() -> ModelFile.read(file, Residence.FILE, in -> ClassNgram.read(in, WORDS)))
        .hasMessageContaining("is damaged (bad word classes)");
  }
}
