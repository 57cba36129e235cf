package io.livelm.cli;

import static io.livelm.cli.Run.livelm;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.livelm.adapt.LanguageModel;
import io.livelm.adapt.Reranking;
import io.livelm.training.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RescoreLatticesTest {
  private static final Reranking LIST_WEIGHTS = new Reranking(1.5f, 2.5f);

  @TempDir private Path folder;
  private Path model;
  private int lattices;

  @BeforeEach
  void saveModel() throws IOException {
    model = folder.resolve("model");
    Samples.MODEL.withReranking(LIST_WEIGHTS).save(model);
    Files.createDirectory(folder.resolve("lattices"));
  }

  /** A line whose lattice has w1 and then one of two links, given by their last fields. */
  private String line(String reference, String one, String other) throws IOException {
    String name = "lattices/" + lattices++ + ".slf";
    Files.writeString(
        folder.resolve(name),
        "N=3 L=3\nJ=0 S=0 E=1 W=w1\nJ=1 S=1 E=2 W=" + one + "\nJ=2 S=1 E=2 W=" + other);
    return "{'document': 'd', 'reference': '" + reference + "', 'lattice': '" + name + "'}";
  }

  @Test
  void rescore_withNoLanguageScores_hasNoFirstBest() throws IOException {
    Path list = list(line("w1 w2", "qqq a=0", "w2 a=-5"), line("w1 w3", "w3 a=-900", "w4 a=0"));
    JsonNode rates = rescore(list);
    assertThat(rates.get("firstBestWer").isNull()).isTrue();
    assertThat(rates.get("staticWer").asDouble()).isEqualTo(25);
    assertThat(rates.get("wer").asDouble()).isEqualTo(25);
    assertThat(rates.get("oracleWer").asDouble()).isZero();
    assertThat(livelm("rescore", "--model", model, list).out()).containsPattern("first best +-\n");
  }

  @Test
  void rescore_withLanguageScores_findsTheFirstBestAtTheirScale() throws IOException {
    Path list = list(line("w1 w2", "w2 a=-5 l=-1", "w3 a=0 l=-2"));
    assertThat(rescore(list).get("firstBestWer").asDouble()).isEqualTo(50);
    JsonNode scaled = rescore(list, "--lm-scale", 18);
    assertThat(scaled.get("firstBestWer").asDouble()).isZero();
    assertThat(scaled.get("modelWeight").asDouble()).isEqualTo(18);
  }

  @Test
  void rescore_supervised_learnsAName() throws IOException {
    String line = line("w1 zebra", "ww", "zebra");
    Path list = list(Collections.nCopies(5, line).toArray(String[]::new));
    assertThat(rescore(list).get("wer").asDouble()).isEqualTo(50);
    JsonNode supervised = rescore(list, "--supervised");
    assertThat(supervised.get("staticWer").asDouble()).isEqualTo(50);
    assertThat(supervised.get("wer").asDouble()).isCloseTo(10, within(1e-9));
  }

  @Test
  void rescore_tuned_findsAnotherScale_andStoresItApartFromTheListsWeights() throws IOException {
    Path list = list(line("w1 w2", "qqq a=0", "w2 a=-0.1"), line("w1 xxx", "xxx a=0", "w4 a=-9"));
    assertThat(rescore(list).get("wer").asDouble()).isEqualTo(25);
    JsonNode tuned = rescore(list, "--tune", list, "--out", model);
    assertThat(tuned.get("wer").asDouble()).isZero();
    assertThat(LanguageModel.open(model, warning -> {}).reranking()).isEqualTo(LIST_WEIGHTS);
    JsonNode stored = rescore(list);
    assertThat(stored.get("wer").asDouble()).isZero();
    assertThat(stored.get("latticeWeights")).isEqualTo(tuned.get("latticeWeights"));
  }

  @Test
  void rescore_tuned_leansOnTheRecognizersModelWhereThatIsRight() throws IOException {
    Path list =
        list(
            line("w1 w2", "w2 l=-1", "w3 l=-30"),
            line("w1 w3", "w2 l=-30", "w3 l=-1"),
            line("w1 w4", "w4 l=-1", "w5 l=-30"),
            line("w1 w5", "w4 l=-30", "w5 l=-1"));
    assertThat(rescore(list).get("wer").asDouble()).isPositive();
    JsonNode tuned = rescore(list, "--tune", list);
    assertThat(tuned.get("wer").asDouble()).isZero();
    assertThat(tuned.at("/latticeWeights/firstPassWeight").asDouble()).isPositive();
  }

  @Test
  void rescore_writesWinnersOfEveryKind_andNeedsNoReferencesForThat() throws IOException {
    Files.writeString(folder.resolve("lat.txt"), "a\n0 1 1 1,2,\n1\n\nb\n0 1 2 1,2,\n1\n");
    Path words = Files.writeString(folder.resolve("table"), "w7 1\nw8 2\n");
    Path list =
        list(
            "{'document': 'd', 'utterance': 'b', 'lattice': 'lat.txt'}",
            "{'document': 'e', 'alternatives': [{'text': 'W1, w2.', 'score': 0}]}");
    Path winners = folder.resolve("winners.jsonl");
    assertThat(rescore(list, "--words", words, "--transcripts", winners).get("wer").isNull())
        .isTrue();
    assertThat(Files.readAllLines(winners))
        .containsExactly(
            "{\"document\":\"d\",\"utterance\":\"b\",\"text\":\"w8\"}",
            "{\"document\":\"e\",\"text\":\"W1, w2.\"}");
  }

  @Test
  void rescore_badLattice_namesItAndItsLine_andWritesNothing() throws IOException {
    String good = line("w1 w2", "w2", "w3");
    Path winners = folder.resolve("winners.jsonl");
    for (List<String> fault :
        List.of(
            List.of(line("w1", "w2", "w3 S=2 E=1"), "1.slf, line 4: this link closes a cycle"),
            List.of(good.replace("0.slf", "none.slf"), "'lattices/none.slf' is not a file"),
            List.of(good.replace("}", ", 'alternatives': []}"), "has both"),
            List.of(good.replace("'lattices/0.slf'", "7"), "must be the path of a file"))) {
      Path list = list(good, fault.get(0), good);
      Run run = livelm("rescore", "--model", model, list, "--transcripts", winners);
      assertThat(run.status()).isEqualTo(2);
      assertThat(run.err()).contains("list.jsonl, line 2", fault.get(1));
      assertThat(winners).doesNotExist();
    }
  }

  @Test
  void rescore_transcriptsOverAnInput_isRefused() throws IOException {
    Path list = list(line("w1 w2", "w2", "w3"));
    for (Path input : List.of(list, model, folder.resolve("lattices/0.slf"))) {
      assertThat(livelm("rescore", "--model", model, list, "--transcripts", input).err())
          .contains("is also an input");
    }
  }

  private Path list(String... lines) throws IOException {
    return Files.writeString(
        folder.resolve("list.jsonl"), String.join("\n", lines).replace('\'', '"'));
  }

  private JsonNode rescore(Object... more) throws IOException {
    List<Object> args = new ArrayList<>(List.of("rescore", "--json", "--model", model));
    args.addAll(List.of(more));
    Run run = livelm(args.toArray());
    assertThat(run.status()).as(run.err()).isZero();
    return new ObjectMapper().readTree(run.out());
  }
}
