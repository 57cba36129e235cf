package io.livelm.cli;

import static io.livelm.cli.ReportedFaults.file;
import static io.livelm.cli.ReportedFaults.ok;
import static io.livelm.cli.ReportedFaults.trainUnigrams;
import static io.livelm.cli.ReportedFaults.vocabulary;
import static io.livelm.cli.Run.livelm;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Output that cannot be written, or that would destroy something. */
class OutputFaultsTest {
  @TempDir Path folder;
  private Path model;

  @BeforeEach
  void nameTheModel() {
    model = folder.resolve("model");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "export",
        "eval TEXT",
        "inspect",
        "score TEXT",
        "generate",
        "reorder TEXT",
        "eval --help"
      })
  void fullDisk_isReported(String command) {
    Run run = withFailingOutput(command, "No space left on device");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("the output could not be written: No space left on device");
  }

  @Test
  void readerThatHasGone_isNoFault() {
    assertThat(withFailingOutput("export", "Broken pipe")).isEqualTo(new Run(0, "", ""));
  }

  private static Run withFailingOutput(String command, String cause) {
    OutputStream failing =
        new OutputStream() {
          @Override
          public void write(int b) throws IOException {
            throw new IOException(cause);
          }
        };
    String[] args = (command + " --model MODEL").split(" ");
    Map<String, Path> files = Map.of("TEXT", file("tide.txt"), "MODEL", file("tide.arpa"));
    Arrays.setAll(args, i -> files.containsKey(args[i]) ? files.get(args[i]).toString() : args[i]);
    StringWriter err = new StringWriter();
    int status = Main.run(Map.of(), new StandardOutput(failing), new PrintWriter(err), args);
    return new Run(status, "", err.toString());
  }

  @Test
  void out_onSomebodysText_leavesItAlone() throws IOException {
    Path text = Files.copy(file("ferry.txt"), folder.resolve("ferry.txt"));
    for (Run run :
        List.of(
            livelm("train", folder, "--recipe", "ngram", "--out", text),
            livelm("train", "--out", text, file("unknown.txt")),
            livelm("export", "--model", file("tide.arpa"), "--out", text))) {
      assertThat(run.status()).isEqualTo(2);
      assertThat(run.err()).contains("ferry.txt: exists and is not");
    }
    assertThat(text).hasSameBinaryContentAs(file("ferry.txt"));
  }

  @Test
  void out_onItsOwnKind_replacesIt() {
    Path arpa = folder.resolve("lm.gz");
    for (String text : List.of("ferry.txt", "tide.txt")) {
      trainUnigrams(model, file(text));
      ok("export", "--model", model, "--out", arpa);
    }
    assertThat(vocabulary(arpa)).containsExactly("tide", "turns");
    assertThat(livelm("export", "--model", arpa, "--out", model).status()).isEqualTo(2);
  }

  @Test
  void out_namedAsArpa_isAnArpaFile() {
    Path arpa = folder.resolve("my.arpa");
    assertThat(ok("train", file("ferry.txt"), "--recipe", "ngram", "--out", arpa).err())
        .contains("export");
    ok("train", file("ferry.txt"), "--recipe", "ngram", "--out", model);
    assertThat(arpa).hasContent(ok("export", "--model", model).out());
  }
}
