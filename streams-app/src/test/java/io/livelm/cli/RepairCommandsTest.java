package io.livelm.cli;

import static io.livelm.cli.Run.livelm;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.livelm.repair.Meetings;
import io.livelm.schemas.JsonReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RepairCommandsTest {
  @TempDir private static Path folder;
  private static Path model;
  private static Path hints;

  @BeforeAll
  static void save() throws IOException {
    model = folder.resolve("model");
    Meetings.MODEL.save(model);
    hints = file("hints.txt", "Monro\nOkonkwo = oh conk woe\n");
  }

  private static Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Speaker 1:  We think that %s is ready. \r\n\r\n\r\nSpeaker 2: Ask %s, in $7.40.",
        "1\r\n00:00:01,000 --> 00:00:02,000\r\nWe think that <i>%s</i>\r\nis ready.\r\n\r\n2\r\n00:00:03,000 --> 00:00:04,000\r\nAsk %s.\r\n",
        "WEBVTT\n\nNOTE Monroe\n\n00:01.000 --> 00:02.000 line:0\n<v Monroe>We think that %s &amp; I\n\n00:03.000 --> 00:04.000\nask %s.\n"
      })
  void repair_keepsEveryOtherByte(String form) throws IOException {
    Path heard =
        Files.writeString(folder.resolve("heard"), fill(form, "Monroe", "oh conk woe"), UTF_16);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    int status =
        Main.run(
            Map.of(),
            new StandardOutput(out),
            new PrintWriter(Writer.nullWriter()),
            "repair",
            "--model",
            model.toString(),
            "--hints",
            hints.toString(),
            heard.toString());
    assertThat(status).isZero();
    assertThat(out.toByteArray()).isEqualTo(fill(form, "Monro", "Okonkwo").getBytes(UTF_16));
  }

  private static String fill(String form, String first, String second) {
    return form.replaceFirst("%s", first).replaceFirst("%s", second);
  }

  @Test
  void repair_withAUser_teachesLaterFiles_asScoreDoes() throws IOException {
    Path first = file("first.txt", "We think that Dentsply had a very good quarter.\n".repeat(6));
    Path second = file("second.txt", "We think that Densply had a very good quarter.\n");
    assertThat(livelm("repair", "--model", model, first, second).out()).contains("Densply");

    Run run = livelm("repair", "--model", model, "--user", "ana", "--verbose", first, second);
    assertThat(run.err()).contains("Densply -> Dentsply (profile, 0.");
    assertThat(
            livelm("score", "--repair", "--model", model, "--user", "ana", first, second)
                .out()
                .lines()
                .map(JsonReader::tree)
                .filter(answer -> answer.has("text"))
                .map(answer -> answer.get("text").asText()))
        .isEqualTo(run.out().lines().toList());
  }

  @Test
  void badOptions_areRefusedWithTheirCause() throws IOException {
    Path text = file("text.txt", "Ask the team.\n");
    Map.of(
            "needs --repair", livelm("score", "--model", model, "--repair-threshold", 0.5, text),
            "is a probability", livelm("repair", "--model", model, "--repair-threshold", 50, text),
            "is a folder", livelm("repair", "--model", model, folder),
            "line 1: is not valid JSON",
                livelm("tune", "--model", model, text, "--out", folder.resolve("m")),
            "line 1: needs \"reference\"",
                livelm(
                    "tune",
                    "--model",
                    model,
                    file("a.jsonl", "{\"document\":1,\"text\":\"a\"}"),
                    "--out",
                    folder.resolve("m")),
            "too little to tune on",
                livelm("tune", "--model", model, heard(1), "--out", folder.resolve("m")))
        .forEach(
            (cause, run) -> {
              assertThat(run.status()).isEqualTo(2);
              assertThat(run.err()).contains(cause);
            });
    assertThat(folder.resolve("m")).doesNotExist();
  }

  private static Path heard(int documents) throws IOException {
    List<String> lines = new ArrayList<>();
    for (int document = 0; document < documents; document++) {
      for (Meetings.Sentence each : Meetings.meeting(document, 80)) {
        lines.add(
            new ObjectMapper()
                .createObjectNode()
                .put("document", "m" + document)
                .put("reference", each.said())
                .put("text", each.heard())
                .toString());
      }
    }
    return Files.write(folder.resolve("heard.jsonl"), lines);
  }

  @Test
  void tune_gainsOnHeldOutDocuments_andChangesNoScore() throws IOException {
    Path tuned = folder.resolve("tuned");
    Path terms = Files.write(folder.resolve("terms.txt"), Meetings.HINTS);
    Run run =
        livelm("tune", "--model", model, heard(8), "--hints", terms, "--out", tuned, "--json");

    JsonNode result = JsonReader.tree(run.out());
    assertThat(result.get("heldOut").asInt()).isEqualTo(2);
    assertThat(result.at("/tuned/corrected/wer").asDouble())
        .isLessThan(result.at("/heard/wer").asDouble() / 2);
    assertThat(result.at("/tuned/calibrationError").asDouble())
        .isLessThan(result.at("/untuned/calibrationError").asDouble());

    Path text = file("one.txt", "We think that the team is ready.\n");
    JsonNode before =
        JsonReader.tree(
            livelm("score", "--model", model, text).out().lines().findFirst().orElseThrow());
    JsonNode after =
        JsonReader.tree(
            livelm("score", "--model", tuned, text).out().lines().findFirst().orElseThrow());
    assertThat(after.findValues("logProb")).isEqualTo(before.findValues("logProb"));
    assertThat(after.findValues("errorProbability"))
        .isNotEqualTo(before.findValues("errorProbability"));
  }
}
