package io.livelm.cli;

import static io.livelm.cli.Run.livelm;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.livelm.training.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** train, eval, inspect and export. */
class ModelCommandsTest {
  @TempDir private Path folder;
  private Path corpus;
  private Path model;
  private Path text;

  @BeforeEach
  void writeFiles() throws IOException {
    corpus = Files.writeString(folder.resolve("corpus.txt"), Samples.corpus(20, 100));
    text = Files.writeString(folder.resolve("text.txt"), "W1 w2, w3. Zebra w1\n\nw4\n");
    model = folder.resolve("model");
    Samples.MODEL.save(model);
  }

  @Test
  void eval_json_countsKnownWordsAndSentenceEnds() throws IOException {
    JsonNode result = json("eval", "--model", model, text, "--json", "--per-document");
    assertThat(result.get("documents").asInt()).isEqualTo(2);
    assertThat(result.get("tokens").asInt()).isEqualTo(8);
    assertThat(result.get("oovs").asInt()).isEqualTo(1);
    assertThat(result.at("/components/ngram").asDouble())
        .isCloseTo(result.get("staticPerplexity").asDouble(), withinPercentage(1e-6));
    assertThat(result.get("components"))
        .hasSize(Samples.MODEL.componentNames().size())
        .allMatch(value -> value.asDouble() > 1 && value.asDouble() < 1e4);
    assertThat(result.at("/perDocument/1/document").asText()).isEqualTo("text.txt#2");
    assertThat(result.at("/perDocument/1/tokens").asInt()).isEqualTo(2);
  }

  @Test
  void eval_components_showsEachWord() {
    assertThat(livelm("eval", "--model", model, text, "--components").out())
        .containsPattern("zebra +-\\d+\\.\\d{4}  ngram \\S+ x 0\\.\\d{3}  maxent ");
  }

  @Test
  void eval_wrongTokenizer_warns() {
    assertThat(livelm("eval", "--model", model, text).err()).isEmpty();
    assertThat(livelm("eval", "--model", model, text, "--tokenizer", "whitespace").err())
        .contains("50% of the tokens are unknown", "letter case");
  }

  @Test
  void eval_badModelFile_namesTheCause() throws IOException {
    Files.write(model, Arrays.copyOf(Files.readAllBytes(model), 5000));
    assertRefused("model: is truncated", "eval", "--model", model, text);
    assertRefused("neither a livelm model nor an ARPA file", "eval", "--model", text, text);
    assertRefused("no such file", "eval", "--model", folder.resolve("none"), text);
    assertRefused("is a folder", "eval", "--model", folder, text);
  }

  @Test
  void train_badInput_isRefusedAndLosesNothing() throws IOException {
    Path empty = Files.writeString(folder.resolve("empty.txt"), "...\n");
    assertRefused("empty.txt: no words found", "train", empty, "--out", model);
    assertRefused("is a livelm model, not text", "train", model, "--out", folder.resolve("other"));
    assertRefused("is also an input", "train", corpus, "--out", corpus);
    assertRefused("folder does not exist", "train", corpus, "--out", folder.resolve("a/b"));
    assertRefused("--order must be 1 to 32", "train", corpus, "--out", model, "--order", 33);
    assertRefused(
        "not one of [best, rosenfeld, ngram]", "train", corpus, "--out", model, "--recipe", "x");
    assertRefused("nothing to train on", "train", "--out", model);
    assertThat(json("inspect", "--model", model, "--json").get("id").asText())
        .isEqualTo(Samples.MODEL.id());
  }

  @Test
  void train_vocabularyAndSizeLimits_hold() throws IOException {
    Path list = Files.writeString(folder.resolve("words.txt"), "W1\nw2\nzebra\n");
    assertThat(livelm("train", corpus, "--out", model, "--vocabulary", list).status()).isZero();
    assertThat(json("eval", "--model", model, text, "--json").get("oovs").asInt()).isEqualTo(2);
    livelm(
        "train",
        corpus,
        "--out",
        model,
        "--vocabulary-size",
        40,
        "--order",
        2,
        "--prune-size",
        200);
    JsonNode ngram = json("inspect", "--model", model, "--json").at("/components/ngram");
    assertThat(ngram.get("1-grams").asInt()).isEqualTo(43);
    assertThat(ngram.get("2-grams").asInt()).isBetween(140, 157);
  }

  @Test
  void export_thenUsedAsModelOrAsStaticModel_keepsTheStaticScores() throws IOException {
    Path arpa = folder.resolve("m.arpa.gz");
    assertThat(livelm("export", "--model", model, "--out", arpa).status()).isZero();
    double expected = staticPerplexity(model);
    assertThat(staticPerplexity(arpa)).isCloseTo(expected, withinPercentage(1e-3));
    assertThat(livelm("train", "--arpa", arpa, "--dev", corpus, "--out", model).status()).isZero();
    assertThat(staticPerplexity(model)).isCloseTo(expected, withinPercentage(1e-3));
  }

  @Test
  void eval_arpaFileInCapitals_foldsTextToThem() throws IOException {
    String capitals = livelm("export", "--model", model).out().toUpperCase(Locale.ROOT);
    Path arpa = Files.writeString(folder.resolve("capitals.arpa"), capitals);
    assertThat(staticPerplexity(arpa)).isCloseTo(staticPerplexity(model), withinPercentage(1e-3));
  }

  @Test
  void train_arpaFileAndCorpus_knowsTheWordsOfBoth() throws IOException {
    Path arpa = folder.resolve("m.arpa");
    livelm("export", "--model", model, "--out", arpa);
    Files.writeString(corpus, "zebra crossing\nzebra w1\n".repeat(20));
    assertThat(livelm("train", corpus, "--arpa", arpa, "--out", model).err())
        .contains("interpolating");
    assertThat(json("eval", "--model", model, text, "--json").get("oovs").asInt()).isZero();
  }

  @Test
  void inspect_showsWeightsAndTriggers() {
    assertThat(livelm("inspect", "--model", model).out())
        .containsPattern("recipe +best")
        .containsPattern("weights by history length\\R +0 +10 +30");
    assertThat(livelm("inspect", "--model", model, "--word", "W1").out())
        .contains("w1", "triggered by");
    assertRefused(
        "'zebra' is not a word that the model knows",
        "inspect",
        "--model",
        model,
        "--word",
        "zebra");
  }

  private double staticPerplexity(Path file) throws IOException {
    return json("eval", "--model", file, text, "--json").get("staticPerplexity").asDouble();
  }

  private static JsonNode json(Object... args) throws IOException {
    Run run = livelm(args);
    assertThat(run.status()).as(run.err()).isZero();
    return new ObjectMapper().readTree(run.out());
  }

  private static void assertRefused(String cause, Object... args) {
    Run run = livelm(args);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(cause).doesNotContain("Exception");
  }
}
