package io.livelm.cli;

import static io.livelm.cli.Run.livelm;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.livelm.avro.ScoredWord;
import io.livelm.avro.Scores;
import io.livelm.events.SampleEvents;
import io.livelm.schemas.JsonReader;
import io.livelm.training.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReducedCommandsTest {
  @TempDir private Path folder;
  private Path corpus;
  private Path model;

  @BeforeEach
  void writeCorpus() throws IOException {
    StringBuilder text = new StringBuilder(Samples.corpus(10, 60));
    for (int i = 0; i < 20; i++) {
      text.append("a" + i + " british rail enquiries b" + i + "\n");
      text.append("c" + i + " rail ticket d" + i + "\n");
    }
    corpus = Files.writeString(folder.resolve("corpus.txt"), text);
    model = folder.resolve("model");
  }

  private Run train(String flags) {
    return livelm(
        Stream.concat(
                Stream.of("train", corpus, "--recipe", "ngram", "--out", model),
                Stream.of(flags.split(" ")))
            .toArray());
  }

  /** Scores one event for each word. */
  private List<Scores> stream(String words) throws IOException {
    String events =
        Stream.of(words.split(" "))
            .map(word -> "{\"text\": \"" + word + "\", \"endOfSentence\": false}\n")
            .collect(Collectors.joining());
    Path file = Files.writeString(folder.resolve("events.jsonl"), events);
    Run run = livelm("score", "--model", model, "--components", file);
    assertThat(run.status()).as(run.err()).isZero();
    return run.out().lines().map(line -> JsonReader.read(Scores.class, line, field -> {})).toList();
  }

  private static double reducedProbability(ScoredWord word) {
    return word.getComponents().stream()
        .filter(part -> part.getName().equals("reduced") && part.getWeight() > 0)
        .findFirst()
        .orElseThrow()
        .getProbability();
  }

  @Test
  void score_withReduced_followsAPhraseFromEventToEvent() throws IOException {
    assertThat(train("--with reduced").status()).isZero();

    List<ScoredWord> words = SampleEvents.words(stream("w1 rail enquiries british rail enquiries"));

    assertThat(reducedProbability(words.get(2))).isLessThan(0.01);
    // "british rail" weighs 8 log 20, against 4 log 20 for "rail" and about as much for no context.
    assertThat(reducedProbability(words.get(5))).isCloseTo(0.5, within(0.05));
  }

  @Test
  void score_reducedAsTheStaticModel_givesItsProbabilitiesAsTheStaticOnes() throws IOException {
    assertThat(train("--static reduced").status()).isZero();

    assertThat(SampleEvents.words(stream("british rail enquiries")))
        .hasSizeGreaterThanOrEqualTo(3)
        .allSatisfy(
            word ->
                assertThat(word.getStaticLogProb())
                    .isCloseTo(Math.log10(reducedProbability(word)), within(1e-6)));
  }

  @Test
  void inspect_reduced_listsTopPhrasesAndDrawsZipfCurves() throws IOException {
    train("--static reduced");

    assertThat(livelm("inspect", "--model", model).out())
        .containsPattern("top 3-grams\\s+20  british rail enquiries")
        .containsPattern("(?s)Zipf curves.*rank  1 +10.*Zipf slopes\\s+1-grams +-\\d\\.\\d+");
    assertThat(phrase("rail enquiries").get("count").asInt()).isZero();
    assertThat(phrase("rail").get("top continuations").toString())
        .isEqualTo("[\"     20  rail ticket\"]");
  }

  @Test
  void train_withAnOrder_keepsConventionalCounts() throws IOException {
    train("--static reduced --set reduced.order=3");

    assertThat(phrase("rail enquiries").get("count").asInt()).isEqualTo(20);
  }

  private JsonNode phrase(String text) throws IOException {
    Run run = livelm("inspect", "--model", model, "--phrase", text, "--json");
    return new ObjectMapper().readTree(run.out()).get("reduced");
  }

  @Test
  void train_unfitSettings_saysWhichAndWritesNothing() {
    assertRefused("reduced.min-count=1", "reduced.min-count must be a whole number from 2 to 100");
    assertRefused("reduced.order=many", "reduced.order must be a whole number from 1 to 16");
    assertRefused("reduced.order=3 --set reduced.min-count=3", "cannot go with it");
  }

  private void assertRefused(String setting, String message) {
    Run run = train("--with reduced --set " + setting);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(message);
    assertThat(model).doesNotExist();
  }
}
