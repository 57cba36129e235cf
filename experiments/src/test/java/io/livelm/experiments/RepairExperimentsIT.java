package io.livelm.experiments;

import static io.livelm.cli.Run.livelm;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.livelm.cli.Run;
import io.livelm.english.LetterToSound;
import io.livelm.english.Phones;
import io.livelm.repair.Meetings;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RepairExperimentsIT {
  @TempDir private Path data;

  private Path write(String name, List<String> lines) throws IOException {
    Path file = data.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.write(file, lines);
  }

  @Test
  void repairAccuracy_printsEachRecognizer_andPlots() throws IOException {
    List<String> heard = new ArrayList<>();
    for (Meetings.Sentence each : Meetings.meeting(1, 60)) {
      heard.add(
          new ObjectMapper()
              .createObjectNode()
              .put("document", "d")
              .put("reference", each.said())
              .put("text", each.heard())
              .toString());
    }
    write("calls/test/google.jsonl", heard);
    write("consultations/test/whisper.jsonl", heard);
    write("calls/hints.txt", Meetings.HINTS);
    write("calls/hints-with-distractors.txt", Meetings.HINTS);
    write("calls/names.txt", List.of("monro", "sirona"));
    Meetings.MODEL.save(data.resolve("model"));

    Run run =
        livelm(
            "repair-accuracy",
            data,
            "--model",
            data.resolve("model"),
            "--plot",
            data.resolve("plot.svg"));
    assertThat(run.out())
        .as(run.err())
        .containsPattern("\\| google \\| [\\d.]+ / [\\d.]+ \\| [\\d.]+ / 100.0")
        .contains("| whisper |");
    assertThat(data.resolve("plot.svg")).content().contains(">google<");
  }

  @Test
  void defaultWeights_learnToPronounceAWordThatTheDictionaryLacks() throws IOException {
    for (String corpus :
        List.of("earnings/train.txt", "wikitext2/train.txt.gz", "novels/train.txt.gz")) {
      write(corpus, List.of("the cat sat"));
    }
    Path dictionary =
        write(
            "dictionary",
            List.of("cat K AE T", "sat S AE T", "sip S IH P", "pit P IH T", "tap T AE P"));
    Run run = livelm("default-weights", "english", data, "--dictionary", dictionary, "--out", data);

    assertThat(run.status()).as(run.err()).isZero();
    try (var in =
        new DataInputStream(
            new GZIPInputStream(
                Files.newInputStream(data.resolve("english/letter-to-sound.gz"))))) {
      assertThat(new LetterToSound(in).pronounce("sit"))
          .containsExactly(
              Phones.NAMES.indexOf("S"), Phones.NAMES.indexOf("IH"), Phones.NAMES.indexOf("T"));
    }
  }
}
