package io.livelm.cli;

import static io.livelm.cli.ReportedFaults.file;
import static io.livelm.cli.ReportedFaults.json;
import static io.livelm.cli.ReportedFaults.ok;
import static io.livelm.cli.ReportedFaults.scored;
import static io.livelm.cli.ReportedFaults.trainUnigrams;
import static io.livelm.cli.ReportedFaults.vocabulary;
import static io.livelm.cli.Run.livelm;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.livelm.training.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** ARPA files as other tools write them, and what is taken for one. */
class ArpaFaultsTest {
  @TempDir Path folder;
  private Path model;

  @BeforeEach
  void nameTheModel() {
    model = folder.resolve("model");
  }

  @Test
  void ownWords_areKnown() {
    assertThat(scored(ok("score", "--model", file("noise.arpa"), file("noise.txt"))))
        .containsExactly("the", "ferry", "[noise]", "leaves", "at", "noon", "</s>");
    assertThat(scored(ok("score", "--model", file("thai.arpa"), file("thai.txt"))))
        .containsExactly("วัน", "นี้", "น้ำ", "ดี", "</s>");
  }

  @Test
  void ownWords_amidPunctuation_areKnownToAModelTrainedOnThem() throws IOException {
    Path arpa = write(Files.readString(file("noise.arpa")).replace("harbour", "'cause"));
    Path text = write("The ferry, [NOISE]. ’Cause late\n");
    trainUnigrams(model, text, "--arpa", arpa);
    assertThat(vocabulary(model)).doesNotContain("noise", "cause");
    assertThat(scored(ok("score", "--model", model, text)))
        .containsExactly("the", "ferry", "[noise]", "</s>", "'cause", "late", "</s>");
  }

  @Test
  void unitIds_areKnown() {
    assertThat(
            scored(
                ok(
                    "score",
                    "--model",
                    file("unit-ids.arpa"),
                    "--tokenizer",
                    "whitespace",
                    file("unit-ids.txt"))))
        .containsExactly("d", "e", "~", "\177", "\u0085", "\u00A0", "¡", "\u00AD", "</s>");
  }

  @Test
  void iArpa_isInterpolated() {
    assertThat(perplexity(file("tide.iarpa"), file("tide.txt")))
        .isCloseTo(perplexity(file("tide.arpa"), file("tide.txt")), within(1e-4))
        .isCloseTo(1.54, within(0.005));
  }

  @ParameterizedTest
  @CsvSource({"kenlm-header.bin, KenLM", "sphinx-header.lm.bin, Sphinx"})
  void binaryModel_isNamed(String name, String tool) {
    Run run = livelm("eval", "--model", file(name), file("ferry.txt"));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(tool, "give the ARPA file");
  }

  @ParameterizedTest
  @CsvSource({
    "SRILM_BINARY_NGRAM_002, SRILM",
    "blmt 3 10, IRSTLM",
    "qARPA 3 256, qARPA",
    "Öý²~, OpenFst",
    "1234Darpa Trigram LM, Sphinx"
  })
  void otherFormats_areNamed(String start, String tool) throws IOException {
    Path binary = Files.writeString(folder.resolve("lm"), start + "\n\0\0", ISO_8859_1);
    assertThat(livelm("train", "--arpa", binary, "--out", model).err())
        .contains(tool, "give the ARPA file");
  }

  @Test
  void order20_loads() {
    assertThat(ok("inspect", "--model", file("order-20.arpa")).out()).containsPattern("order +20");
  }

  @Test
  void bracketedUnknown_isTheUnknownWord() throws IOException {
    assertThat(ok("export", "--model", file("bracket-unk.arpa")).out())
        .contains("-1.0792000\t<unk>")
        .doesNotContain("[unk]");
    assertThat(
            scored(
                ok(
                    "score",
                    "--model",
                    file("bracket-unk.arpa"),
                    "--tokenizer",
                    "whitespace",
                    write("the [unk]"))))
        .containsExactly("the", "<unk>", "</s>");
  }

  @Test
  void filesInTwoCases_getOne() {
    ok(
        "train",
        "--arpa",
        file("tide.arpa"),
        "--arpa",
        file("tide-capitals.arpa"),
        "--dev",
        file("tide.txt"),
        "--recipe",
        "ngram",
        "--out",
        model);
    assertThat(vocabulary(model)).containsExactly("tide", "turns");
  }

  @ParameterizedTest
  @ValueSource(strings = {"best", "ngram"})
  void threeSentencesOnABigFile_addTheirWordsAndHarmLittle(String recipe) throws IOException {
    Path arpa = folder.resolve("big.arpa");
    ok("train", write(Samples.corpus(40, 250)), "--order", 3, "--out", arpa);
    Path test = write(String.join("\n", Samples.sentences(999, 1000)));
    ok("train", file("three-sentences.txt"), "--arpa", arpa, "--recipe", recipe, "--out", model);
    assertThat(vocabulary(model)).contains("zorvex", "valve");
    assertThat(perplexity(model, test)).isLessThan(1.03 * perplexity(arpa, test));
  }

  @Test
  void weights_canBeGivenByHand() {
    trainUnigrams(model, file("ferry.txt"), "--arpa", file("tide.arpa"), "--weights", "3,1");
    assertThat(ok("inspect", "--model", model).out()).contains("0.750, 0.250");
    assertThat(
            livelm(
                    "train",
                    file("ferry.txt"),
                    "--arpa",
                    file("tide.arpa"),
                    "--weights",
                    "1",
                    "--out",
                    model)
                .err())
        .contains("2 in all, not 1");
  }

  @Test
  void numbers_areSpelledOutWhenALanguageIsGiven() {
    assertThat(ok("score", "--model", file("noise.arpa"), file("numbers.txt")).err())
        .contains("--language en");
    List<String> words =
        scored(ok("score", "--model", file("noise.arpa"), "--language", "en", file("numbers.txt")));
    assertThat(words.subList(0, words.size() / 2))
        .contains("dollars*", "minus*", "percent*")
        .isEqualTo(words.subList(words.size() / 2, words.size()));
  }

  @Test
  void numbers_thatAnArpaFileLacks_keepTheirSignAndUnit() {
    assertThat(scored(ok("score", "--model", file("noise.arpa"), file("numbers.txt"))))
        .containsSequence("$5.2*", "million*")
        .containsSequence("-3%*", "</s>");
  }

  @Test
  void perplexity_isAlsoGivenWithTheUnknownWords() {
    Path arpa = file("noise.arpa");
    JsonNode totals = json(ok("eval", "--json", "--model", arpa, file("unknown.txt"))).get(0);
    double sum = 0;
    for (JsonNode scores : json(ok("score", "--model", arpa, file("unknown.txt")))) {
      for (JsonNode word : scores.get("words")) {
        sum += word.get("logProb").asDouble();
      }
    }
    assertThat(totals.get("perplexityWithOovs").asDouble())
        .isCloseTo(Math.pow(10, -sum / 11), withinPercentage(0.01))
        .isGreaterThan(totals.get("perplexity").asDouble());
  }

  @Test
  void eachSentence_hasItsTotals() {
    Path arpa = file("noise.arpa");
    List<JsonNode> scored = json(ok("score", "--per-sentence", "--model", arpa, file("ferry.txt")));
    assertThat(scored).map(line -> line.get("tokens").asInt()).containsExactly(6, 5, 6);
    assertThat(scored.get(1).get("staticLogProb").asDouble()).isCloseTo(5 * -1.5315, within(1e-4));
    List<JsonNode> evaluated =
        json(ok("eval", "--per-sentence", "--json", "--model", arpa, file("ferry.txt")));
    assertThat(evaluated.get(2).get("sentence").asInt()).isEqualTo(3);
    assertThat(evaluated.get(2).get("logProb").asDouble())
        .isCloseTo(scored.get(2).get("logProb").asDouble(), within(1e-4));
    assertThat(ok("eval", "--per-sentence", "--model", arpa, file("unknown.txt")).out())
        .contains("4 tokens   1 unknown  the tram is late");
  }

  private static double perplexity(Path model, Path text) {
    return json(ok("eval", "--json", "--model", model, text)).get(0).get("perplexity").asDouble();
  }

  private Path write(String text) throws IOException {
    return Files.writeString(Files.createTempFile(folder, "text", ".txt"), text);
  }
}
