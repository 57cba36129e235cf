package io.livelm;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compiles and runs the programs of docs/library.md, with a model that its own example trains. */
class LibraryPageTest {
  private static final String CORPUS =
      """
      Good morning, and thank you for coming. Our first speaker is here.
      She takes the train once a week, and he will send a copy to the office.
      I referred her to the doctor. Sales grew, and we hired more people.
      """;

  @TempDir static Path folder;

  private static String page;
  private static Path model;
  private static Path captions;

  /** Each program's name, and the output that the page shows for it. */
  private static final Map<String, String> shown = new LinkedHashMap<>();

  @BeforeAll
  static void compileAndTrain() throws Exception {
    page = Files.readString(Path.of("../docs/library.md"));
    List<String> javac =
        new ArrayList<>(
            List.of("-proc:none", "-cp", System.getProperty("java.class.path"), "-d", "" + folder));
    String program = "";
    for (MatchResult block : all("(?s)```(\\w+)\n(.*?)```", page)) {
      String body = block.group(2);
      switch (block.group(1)) {
        case "java" -> {
          program = all("public class (\\w+)", body).get(0).group(1);
          javac.add(Files.writeString(folder.resolve(program + ".java"), body).toString());
          shown.put(program, "");
        }
        case "text" -> shown.put(program, body);
        case "vtt" -> captions = Files.writeString(folder.resolve("meeting.vtt"), body);
        default -> {}
      }
    }
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler().run(null, null, errors, javac.toArray(String[]::new));
    assertThat(status).as(errors.toString(UTF_8)).isZero();

    model = folder.resolve("my.livelm");
    run("Train", Files.writeString(folder.resolve("corpus.txt"), CORPUS), model);
  }

  @Test
  void everyProgram_isRunHere() {
    assertThat(shown).containsOnlyKeys("Score", "Train", "Read", "Dictate", "RepairFile");
  }

  @Test
  void score_withAModelOrAnArpaFile_printsTheWordsShown() throws Exception {
    Path arpa =
        Files.writeString(
            folder.resolve("my.arpa"),
            "\\data\\\nngram 1=3\n\n\\1-grams:\n-99\t<s>\n-0.3\t</s>\n-0.3\tgrew\n\n\\end\\\n");

    for (Path file : List.of(model, arpa)) {
      assertThat(withoutNumbers(run("Score", file))).isEqualTo(withoutNumbers(shown.get("Score")));
    }
  }

  @Test
  void read_printsWhatIsShown() throws Exception {
    assertThat(run("Read", captions)).isEqualTo(shown.get("Read"));
  }

  @Test
  void repairs_areThoseShown() throws Exception {
    assertThat(run("Dictate", model)).isEqualTo(shown.get("Dictate"));
    assertThat(run("RepairFile", model, captions)).isEqualTo(shown.get("RepairFile"));
  }

  @Test
  void offeredClasses_existAndAreThoseThatAReleaseRecords() throws Exception {
    List<String> listed = new ArrayList<>();
    for (MatchResult row : all("\\| `(io\\.livelm\\.\\w+)` \\|(.*)", page)) {
      for (MatchResult name : all("\\w+", row.group(2))) {
        listed.add(Class.forName(row.group(1) + "." + name.group()).getName().replace('.', '/'));
      }
    }

    assertThat(listed).isNotEmpty().isEqualTo(recordedClasses());
  }

  private static List<String> recordedClasses() throws IOException {
    String recorder = Files.readString(Path.of("../compatibility/recorder/ApiStubs.java"));
    return all("\"(io/livelm/\\w+/\\w+)\"", recorder).stream().map(each -> each.group(1)).toList();
  }

  /** Returns what the program prints. */
  private static String run(String program, Path... files) throws Exception {
    String[] args = Arrays.stream(files).map(Path::toString).toArray(String[]::new);
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    PrintStream out = System.out;
    PrintStream err = System.err;
    try (URLClassLoader loader =
        new URLClassLoader(
            new URL[] {folder.toUri().toURL()}, LibraryPageTest.class.getClassLoader())) {
      System.setOut(new PrintStream(printed, true, UTF_8));
      System.setErr(new PrintStream(new ByteArrayOutputStream(), true, UTF_8));
      loader.loadClass(program).getMethod("main", String[].class).invoke(null, (Object) args);
    } finally {
      System.setOut(out);
      System.setErr(err);
    }
    return printed.toString(UTF_8);
  }

  private static String withoutNumbers(String output) {
    return output.replaceAll("-?\\d+[.,]\\d+", "N");
  }

  private static List<MatchResult> all(String regex, String text) {
    return Pattern.compile(regex).matcher(text).results().toList();
  }
}
