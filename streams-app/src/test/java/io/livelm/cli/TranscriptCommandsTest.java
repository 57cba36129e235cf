package io.livelm.cli;

import static io.livelm.cli.Run.livelm;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.livelm.avro.Kind;
import io.livelm.avro.ScoredWord;
import io.livelm.avro.Scores;
import io.livelm.schemas.JsonReader;
import io.livelm.text.CorpusReader;
import io.livelm.text.Vocabulary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every command reads a transcript as the library does. */
class TranscriptCommandsTest {
  private static final Path CASES =
      Path.of("../adaptive-model/src/test/resources/io/livelm/transcripts/cases");

  @TempDir private static Path folder;
  private static Path model;

  @BeforeAll
  static void train() {
    model = folder.resolve("model");
    Run run =
        livelm(
            "train",
            CASES.resolve("zoom.vtt"),
            "--dev",
            CASES.resolve("whisper.json"),
            "--recipe",
            "ngram",
            "--out",
            model);
    assertThat(run.status()).as(run.err()).isZero();
  }

  static List<Path> cases() {
    return CorpusReader.files(CASES).stream()
        .filter(file -> !file.toString().endsWith(".expected"))
        .toList();
  }

  @ParameterizedTest
  @MethodSource("cases")
  void scoreAndEval_seeTheSpokenWords_withTheSameSentenceEnds(Path file) throws IOException {
    Map<String, List<String>> documents = new LinkedHashMap<>();
    for (String line : livelm("score", "--model", model, file).out().lines().toList()) {
      Scores scores = JsonReader.read(Scores.class, line, field -> {});
      if (scores.getKind() == Kind.FINAL || scores.getKind() == Kind.END) {
        documents
            .computeIfAbsent(scores.getDocument(), name -> new ArrayList<>())
            .addAll(scores.getWords().stream().map(ScoredWord::getWord).toList());
      }
    }
    List<String> tokens = documents.values().stream().flatMap(List::stream).toList();
    JsonNode totals =
        new ObjectMapper().readTree(livelm("eval", "--model", model, "--json", file).out());

    assertThat(tokens.stream().filter(token -> !token.equals(Vocabulary.END)))
        .containsExactly(Files.readString(Path.of(file + ".expected")).strip().split(" "));
    assertThat(totals.get("tokens").asInt() + totals.get("oovs").asInt()).isEqualTo(tokens.size());
  }

  @Test
  void reorder_takesASentenceThatSpansCues_whole() {
    assertThat(
            livelm("reorder", "--model", model, CASES.resolve("huggingface.json"))
                .out()
                .strip()
                .split(" "))
        .containsExactlyInAnyOrder("feed", "the", "hens", "before", "dark");
  }

  @Test
  void train_onAnArpaFileOrAnUnknownTable_namesTheRemedy() throws IOException {
    Path arpa = Files.writeString(folder.resolve("a"), livelm("export", "--model", model).out());
    Path table = Files.writeString(folder.resolve("t"), "id,said\n1,the ferry\n2,the bus\n");
    Path out = folder.resolve("out");

    Run onArpa = livelm("train", arpa, "--out", out);
    assertThat(onArpa.status()).isEqualTo(2);
    assertThat(onArpa.err()).contains("--arpa");
    assertThat(livelm("train", table, "--out", out).err()).contains("--field");
    assertThat(
            livelm("train", table, "--field", "said", "--recipe", "ngram", "--out", out).status())
        .isZero();
    assertThat(livelm("export", "--model", out).out()).contains("ferry").doesNotContain("said");
  }

  @Test
  void joinLines_makesOneSentenceOfWrappedLines() throws IOException {
    Path wrapped =
        Files.writeString(folder.resolve("w"), "The ferry that leaves at\nnoon is late today.\n");

    assertThat(livelm("score", "--model", model, "--join-lines", wrapped).out())
        .containsOnlyOnce("</s>");
  }
}
