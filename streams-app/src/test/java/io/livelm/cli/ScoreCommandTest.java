package io.livelm.cli;

import static io.livelm.cli.Run.livelm;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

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
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScoreCommandTest {
  @TempDir Path folder;
  private Path model;

  @BeforeEach
  void saveModel() {
    model = folder.resolve("model");
    Samples.MODEL.save(model);
  }

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("in"), text);
  }

  private static List<Scores> records(Run run) {
    return run.out().lines().map(line -> JsonReader.read(Scores.class, line, field -> {})).toList();
  }

  @Test
  void alerts_ofAModelWithoutThresholds_areOnlyLoops_andItSaysSo() throws IOException {
    Samples.MODEL.withDevRanges(null).save(model);
    Run run = livelm("score", "--model", model, "--alerts", file("w1 ".repeat(20)));

    assertThat(run.status()).isZero();
    assertThat(run.out()).contains("\"kind\":\"REPETITION\",\"state\":\"RAISED\"");
    assertThat(run.err()).contains("this model raises only REPETITION alerts");
  }

  @Test
  void corpus_evenOnOneLongLine_getsTheScoresOfTheModelAndOfEval() throws IOException {
    List<String> sentences = Samples.sentences(9, 8000);
    Path corpus = file(String.join("! ", sentences));

    List<Scores> records = records(livelm("score", "--model", model, corpus));

    assertThat(SampleEvents.words(records)).isEqualTo(SampleEvents.expected(sentences));
    String eval = livelm("eval", "--model", model, "--json", corpus).out();
    assertThat(records.get(records.size() - 1).getPerplexity())
        .isCloseTo(new ObjectMapper().readTree(eval).get("perplexity").asDouble(), within(0.01));
  }

  @Test
  void components_addUpToEachWordsProbability() throws IOException {
    Run run = livelm("score", "--model", model, "--components", file("w1 w60 new w60 new"));

    List<ScoredWord> words = SampleEvents.words(records(run));
    assertThat(words).hasSize(6);
    for (ScoredWord word : words) {
      double sum =
          word.getComponents().stream().mapToDouble(c -> c.getProbability() * c.getWeight()).sum();
      assertThat(Math.log10(sum)).isCloseTo(word.getLogProb(), within(1e-9));
    }
  }

  @Test
  void refusedEvent_isReportedAndTheRestScored() throws IOException {
    Run run =
        livelm(
            "score",
            "--model",
            model,
            file("{\"seq\": 1}\n{\"seq\": 1}\n{\"seq\": 0}\n{\"seq\": 2\n{\"seq\": 3}"));

    assertThat(run.status()).isEqualTo(2);
    assertThat(records(run)).extracting(Scores::getSeq).containsExactly(1L, 3L);
    assertThat(run.err())
        .hasLineCount(3)
        .contains("in, line 3: seq 0 is late", "in, line 4: invalid JSON", "earlier seq: 1");
  }

  @Test
  void missingFile_isFoundBeforeAnyIsScored() throws IOException {
    assertThat(livelm("score", "--model", model, file("w1"), "nowhere"))
        .isEqualTo(new Run(2, "", "livelm: nowhere: no such file or folder\n"));
  }

  @Test
  void controlCharacters_doNotReachTheTerminal() throws IOException {
    Run run = livelm("score", "--model", model, Files.writeString(folder.resolve("\033[2J"), "w1"));

    assertThat(run.err()).contains("\\u001b[2J", "control character").doesNotContain("\033");
  }
}
