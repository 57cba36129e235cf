package io.livelm.cli;

import static io.livelm.cli.Run.livelm;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.livelm.adapt.LanguageModel;
import io.livelm.training.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RescoreCommandTest {
  @TempDir private Path folder;
  private Path model;

  @BeforeEach
  void saveModel() {
    model = folder.resolve("model");
    Samples.MODEL.save(model);
  }

  private static String list(
      String document, String reference, String first, String second, int gap) {
    return String.format(
        Locale.ROOT,
        "{\"document\": \"%s\", \"reference\": \"%s\", \"alternatives\": [{\"text\": \"%s\", \"score\": 0}, {\"text\": \"%s\", \"score\": %d}]}",
        document,
        reference,
        first,
        second,
        -gap);
  }

  @Test
  void rescore_countsSubstitutionsInsertionsAndDeletions() throws IOException {
    JsonNode rates =
        rescore(file(List.of(list("a", "w1 w2 w3 w4 w5", "w2 w9 w4 w5 w6", "w1 w2 w3 w4", 1000))));
    assertThat(rates.get("firstBestWer").asDouble()).isCloseTo(60, within(1e-9));
    assertThat(rates.get("oracleWer").asDouble()).isCloseTo(20, within(1e-9));
  }

  @Test
  void rescore_supervised_learnsANameThatTheRecognizerAlwaysGetsWrong() throws IOException {
    List<String> lines = new ArrayList<>();
    for (int i = 0; i < 10; i++) {
      lines.add(list("call" + i % 2, "w1 zebra", "w1 ww", "w1 zebra", 0));
    }
    Path lists = file(lines);
    assertThat(rescore(lists).get("wer").asDouble()).isCloseTo(50, within(1e-9));
    JsonNode supervised = rescore(lists, "--supervised");
    assertThat(supervised.get("staticWer").asDouble()).isCloseTo(50, within(1e-9));
    assertThat(supervised.get("wer").asDouble()).isCloseTo(10, within(1e-9));
  }

  @Test
  void rescore_tuned_findsTheRecognizersScale_andStoresIt() throws IOException {
    Path lists =
        file(
            List.of(
                list("a", "w1 w2", "w1 qqq", "w1 w2", 50),
                list("a", "w3 xxx", "w3 xxx", "w3 w4", 500)));
    assertThat(rescore(lists).get("wer").asDouble()).isCloseTo(25, within(1e-9));
    assertThat(rescore(lists, "--tune", lists, "--out", model).get("wer").asDouble()).isZero();
    assertThat(LanguageModel.open(model, warning -> {}).reranking().modelWeight()).isGreaterThan(1);
    assertThat(rescore(lists).get("wer").asDouble()).isZero();
  }

  @Test
  void rescore_badLine_namesItAndTheCause() throws IOException {
    String good = list("a", "w1", "w1", "w2", 1);
    for (List<String> fault :
        List.of(
            List.of("{oops", "not valid JSON"),
            List.of(good.replace("reference", "ref"), "needs \"reference\""),
            List.of(good.replace("-1", "\"x\""), "alternative 2 needs a \"score\""))) {
      Run run = livelm("rescore", "--model", model, file(List.of(good, fault.get(0))));
      assertThat(run.status()).isEqualTo(2);
      assertThat(run.err()).contains("lists.jsonl, line 2", fault.get(1));
    }
  }

  private Path file(List<String> lines) throws IOException {
    return Files.write(folder.resolve("lists.jsonl"), lines);
  }

  private JsonNode rescore(Object... more) throws IOException {
    List<Object> args = new ArrayList<>(List.of("rescore", "--json", "--model", model));
    args.addAll(List.of(more));
    Run run = livelm(args.toArray());
    assertThat(run.status()).as(run.err()).isZero();
    return new ObjectMapper().readTree(run.out());
  }
}
