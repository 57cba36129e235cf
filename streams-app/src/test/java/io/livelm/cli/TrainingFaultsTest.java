package io.livelm.cli;

import static io.livelm.cli.ReportedFaults.file;
import static io.livelm.cli.ReportedFaults.json;
import static io.livelm.cli.ReportedFaults.ok;
import static io.livelm.cli.ReportedFaults.scored;
import static io.livelm.cli.ReportedFaults.trainUnigrams;
import static io.livelm.cli.ReportedFaults.vocabulary;
import static io.livelm.cli.Run.livelm;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.livelm.training.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Corpora and vocabulary files that a plain reading would get wrong. */
class TrainingFaultsTest {
  @TempDir Path folder;
  private Path model;

  @BeforeEach
  void nameTheModel() {
    model = folder.resolve("model");
  }

  @Test
  void capitals_areFoldedWithAWarning() {
    assertThat(trainUnigrams(model, file("capitals.txt")).err())
        .contains("is in capitals", "--tokenizer whitespace");
  }

  @Test
  void pieces_areKept() {
    assertThat(trainUnigrams(model, file("pieces.txt")).err()).contains("--tokenizer whitespace");
    assertThat(vocabulary(model)).contains("▁fer", "ry");
    assertThat(trainUnigrams(model, file("pieces.txt"), "--tokenizer", "spoken").err())
        .contains("give --tokenizer whitespace");
  }

  @Test
  void turkish_hasItsOwnCapitals() {
    assertThat(trainUnigrams(model, file("turkish.txt")).err()).contains("--language tr");
    assertThat(vocabulary(model))
        .containsExactlyInAnyOrder("ışık", "yandı", "söndü", "iskele", "uzak", "yakın");
  }

  @Test
  void catalan_keepsItsMiddleDot() {
    trainUnigrams(model, file("catalan.txt"));
    assertThat(vocabulary(model)).contains("col·lecció", "novel·la");
  }

  @Test
  void otherLanguage_neverGetsEnglishNumbers() throws IOException {
    Path text =
        write("přívoz odplouvá každý den ráno i večer z našeho břehu už celých 5 let\n".repeat(20));
    trainUnigrams(model, text);
    assertThat(vocabulary(model)).contains("5").doesNotContain("five");
    trainUnigrams(model, text, "--language", "cs");
    assertThat(scored(ok("score", "--model", model, "--tokenizer", "spoken", write("5 let"))))
        .containsExactly("pět", "let", "</s>");
    assertThat(trainUnigrams(model, text, "--language", "eu").err())
        .contains("no number rules for eu");
    assertThat(livelm("train", text, "--language", "Czech", "--out", model).err())
        .contains("not a language tag");
  }

  @Test
  void unitIds_areAllWords() {
    trainUnigrams(model, file("unit-ids.txt"), "--tokenizer", "whitespace");
    assertThat(vocabulary(model))
        .containsExactly("d", "e", "~", "\177", "\u0085", "\u00A0", "¡", "\u00AD");
    assertThat(scored(ok("score", "--model", model, file("unit-ids.txt"))))
        .hasSize(9)
        .startsWith(vocabulary(model).toArray(String[]::new));
  }

  @Test
  void vocabulary_tableOrLexicon_givesItsWords() {
    trainUnigrams(model, file("ferry.txt"), "--vocabulary", file("words.txt"));
    assertThat(vocabulary(model))
        .containsExactlyInAnyOrder(
            "at", "bus", "ferry", "is", "late", "leaves", "nine", "noon", "the");
    trainUnigrams(model, file("ferry.txt"), "--vocabulary", file("lexicon.dict"));
    assertThat(vocabulary(model)).containsExactlyInAnyOrder("bus", "ferry", "the");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "bus\nferry\nthe\n",
        "bus B AH S\nferry \033[32mF EH R IY\033[0m\nthe DH AH\nthe something else entirely\n",
        "the ferry\nthe bus\n",
        "     12 the\n      3 bus\n      1 ferry\n",
        "word,count\nthe,12\nbus,3\nferry,1\n",
        "the\t-1.5\nbus\t-3.25\nferry\t-4\n<blk>\t0\n",
        ";;; A comment\nBUS  B AH1 S\nFERRY  F EH1 R IY0\nTHE  DH AH0\nTHE(1)  DH IY0\n",
        "!SIL 1.0 sil\nbus 1.0 b ah s\nferry 0.5 f eh r iy\nthe 1.0 dh ah\n",
        "bus\tb ʌ s\nferry\tf ɛ ɹ iː\nthe\tð ə\n"
      })
  void vocabulary_inAnyLayout_givesItsWords(String content) throws IOException {
    trainUnigrams(model, file("ferry.txt"), "--vocabulary", write(content));
    assertThat(vocabulary(model)).containsExactlyInAnyOrder("bus", "ferry", "the");
  }

  @Test
  void vocabulary_ofAnotherKind_isRefused() throws IOException {
    assertThat(
            livelm("train", file("ferry.txt"), "--vocabulary", file("tide.arpa"), "--out", model)
                .err())
        .contains("--arpa");
    assertThat(
            livelm("train", file("ferry.txt"), "--vocabulary", write("{\"a\": 1}"), "--out", model)
                .err())
        .contains("is JSON");
  }

  @ParameterizedTest
  @ValueSource(strings = {"kneser-ney", "katz", "witten-bell", "deleted-interpolation"})
  void characterModel_ofAHighOrder_trains(String smoothing) {
    for (int order : new int[] {10, 32}) {
      ok(
          "train",
          file("letters.txt"),
          "--tokenizer",
          "whitespace",
          "--recipe",
          "ngram",
          "--smoothing",
          smoothing,
          "--min-counts",
          1,
          "--order",
          order,
          "--out",
          model);
      assertThat(ok("export", "--model", model).out()).contains("\tt h e | f e r r y |");
      assertThat(
              json(ok("eval", "--json", "--model", model, file("letters.txt")))
                  .get(0)
                  .get("staticPerplexity")
                  .asDouble())
          .isBetween(1.0, 6.0);
    }
  }

  @Test
  void discountOfThree_givesWayToTheFixedOnes() {
    ok("train", file("ferry.txt"), "--recipe", "ngram", "--order", 2, "--out", model);
    JsonNode first = json(ok("score", "--model", model, file("ferry.txt"))).get(0).at("/words/0");
    assertThat(Math.pow(10, first.get("staticLogProb").asDouble())).isCloseTo(0.54, within(0.005));
  }

  @Test
  void duplicatedDocuments_adaptAsMuchAsOneCopy() throws IOException {
    Path corpus = write(Samples.corpus(48, 250));
    Path test = write(String.join("\n", Samples.sentences(999, 1000)));
    ok("train", corpus, "--recipe", "ngram", "--order", 3, "--out", model);
    double once = gain(test);
    assertThat(ok("train", corpus, corpus, "--recipe", "ngram", "--order", 3, "--out", model).err())
        .contains("are held out with it");
    assertThat(gain(test)).isGreaterThan(0.9 * once).isPositive();
  }

  private double gain(Path test) {
    JsonNode totals = json(ok("eval", "--json", "--model", model, test)).get(0);
    return 1 - totals.get("perplexity").asDouble() / totals.get("staticPerplexity").asDouble();
  }

  private Path write(String text) throws IOException {
    return Files.writeString(Files.createTempFile(folder, "text", ".txt"), text);
  }
}
