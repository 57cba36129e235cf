package io.livelm.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.livelm.cli.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine.ParseResult;

/** A release's command lines are still taken, and its model files give the same results. */
class ReleasedCommandsTest {
  private static final ObjectMapper JSON = new ObjectMapper();

  @TempDir Path scratch;

  private static List<String> commandLines(Release release) throws IOException {
    List<String> lines = Files.readAllLines(release.file("commands.txt"));
    assertThat(lines).hasSizeGreaterThan(100);
    return lines;
  }

  @ParameterizedTest
  @MethodSource(Release.ALL)
  void commandLines_areStillParsed(Release release) throws IOException {
    String help = Run.livelm("train", "--help").out();
    for (String line : commandLines(release)) {
      assertThatCode(() -> Run.parse(Map.of(), line.split(" ")))
          .as("livelm %s", line)
          .doesNotThrowAnyException();
      if (line.contains("--set=")) {
        assertThat(help).contains(line.substring(line.indexOf("--set=") + 6, line.length() - 1));
      }
    }
  }

  @ParameterizedTest
  @MethodSource(Release.ALL)
  void flagsOfServe_areStillTakenFromTheEnvironmentAndFromAFile(Release release)
      throws IOException {
    Path file = scratch.resolve("livelm.properties");
    List<String> settings =
        commandLines(release).stream()
            .filter(line -> line.matches("serve .* --[a-z-]+=.+"))
            .map(line -> line.substring(line.lastIndexOf(" --") + 3))
            .toList();
    assertThat(settings).contains("http-port=1");
    for (String setting : settings) {
      String[] parts = setting.split("=", 2);
      String variable = "LIVELM_" + parts[0].toUpperCase(Locale.ROOT).replace('-', '_');
      Files.writeString(file, setting);
      for (Map<String, String> environment :
          List.of(Map.of(variable, parts[1]), Map.of("LIVELM_CONFIG", file.toString()))) {
        ParseResult serve = Run.parse(environment, "serve", "--model=1").subcommand();
        assertThat(serve.hasMatchedOption(parts[0])).as("%s by %s", setting, environment).isTrue();
      }
    }
  }

  @ParameterizedTest
  @MethodSource(Release.ALL)
  void modelFiles_giveWhatTheReleasePrinted(Release release) throws IOException {
    List<JsonNode> runs = release.lines("runs");
    assertThat(runs).hasSizeGreaterThan(10);
    for (JsonNode recorded : runs) {
      List<Object> args = new ArrayList<>();
      for (JsonNode arg : recorded.get("args")) {
        String word = arg.asText();
        args.add(word.contains(".") ? release.unpack(word, scratch) : word);
      }

      Run run = Run.livelm(args.toArray());

      assertThat(run.status()).as(run.err()).isZero();
      String out = run.out().replace(scratch + "/", "");
      List<JsonNode> printed = JSON.readerFor(JsonNode.class).<JsonNode>readValues(out).readAll();
      ReleasedJson.assertKeeps(
          JSON.valueToTree(printed), recorded.get("printed"), recorded.get("args").toString());
    }
  }
}
