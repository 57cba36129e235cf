package io.livelm.cli;

import static io.livelm.cli.Run.livelm;
import static org.assertj.core.api.Assertions.assertThat;

import io.livelm.training.Models;
import io.livelm.training.Recipe;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GenerateAndReorderTest {
  @TempDir private static Path folder;
  private static Path model;

  @BeforeAll
  static void saveModel() {
    model = folder.resolve("model");
    String text = "i would report directly to you\nhe did this several hours later\nthank you\n\n";
    Models.train(text.repeat(20), Models.options(Recipe.NGRAM)).save(model);
  }

  private static String generate(int seed, String history) {
    return livelm("generate", "--model", model, "--seed", seed, "--history", history).out();
  }

  @Test
  void generate_sameSeed_givesTheSameSentences() {
    assertThat(generate(1, ""))
        .hasLineCount(10)
        .contains("he did this several hours later\n")
        .isEqualTo(generate(1, ""))
        .isNotEqualTo(generate(2, ""));
  }

  @Test
  void generate_history_hasItsLastSentenceFinishedOnlyIfItIsOpen() {
    assertThat(generate(1, "Thank you. Zed did this")).startsWith("zed did this several hours");
    assertThat(generate(1, "Zed did this."))
        .isEqualTo(generate(1, "zed did this </s>"))
        .doesNotStartWith("zed");
  }

  @Test
  void reorder_scrambledSentences_restoresThemAndCountsTheUnchanged() throws IOException {
    String overlong = "you ".repeat(64) + "thank\n";
    Path text =
        Files.writeString(
            folder.resolve("text"),
            "You to report I directly would. Thank you!\n\nlater this did he hours several\n"
                + overlong);

    Run run = livelm("reorder", "--model", model, text);

    assertThat(run.out())
        .isEqualTo(
            "i would report directly to you\nthank you\n\nhe did this several hours later\n"
                + overlong);
    assertThat(run.err()).contains("1 of 3 sentences (33%)", "over 64 words, left as they were: 1");
  }

  @Test
  void commands_badInput_isRefused() throws IOException {
    Path empty = Files.writeString(folder.resolve("empty"), "...\n");
    List<Run> runs =
        List.of(
            livelm("generate", "--model", model, "--sentences", 0),
            livelm("reorder", "--model", model, "--beam", 0, empty),
            livelm("reorder", "--model", model, empty));
    assertThat(runs).allMatch(run -> run.status() == 2 && run.out().isEmpty());
    assertThat(runs.stream().map(run -> run.err().strip()))
        .containsExactly(
            "livelm: --sentences must be 1 or more",
            "livelm: --beam must be 1 to 100000",
            "livelm: " + empty + ": no words found");
  }
}
