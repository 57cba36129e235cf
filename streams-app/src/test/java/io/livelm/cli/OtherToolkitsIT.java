package io.livelm.cli;

import static io.livelm.cli.Run.livelm;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.livelm.service.Programs;
import io.livelm.training.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** ARPA files pass both ways between livelm and Debian's IRSTLM and sphinxbase. */
class OtherToolkitsIT {
  @TempDir private Path folder;
  private Path corpus;
  private Path text;

  @BeforeEach
  void writeText() throws IOException {
    List<String> sentences = Samples.sentences(1, 3000);
    corpus =
        Files.write(
            folder.resolve("corpus.txt"),
            sentences.stream().map(line -> "<s> " + line + " </s>").toList());
    // Known words in new orders, as the toolkits differ in what they do with unknown ones.
    text =
        Files.write(
            folder.resolve("text.txt"),
            sentences.subList(0, 50).stream().map(line -> "<s> w1 " + line + " w2 </s>").toList());
  }

  @Test
  void irstlm_writesAModelThatScoresTheSameHere() throws Exception {
    Path arpa = folder.resolve("theirs.arpa");
    run("irstlm", "tlm", "-tr=" + corpus, "-n=3", "-lm=wb", "-o=" + arpa);
    assertThat(ours(arpa)).isCloseTo(irstlm(arpa), withinPercentage(0.05));
  }

  @Test
  void irstlmAndSphinx_readOurs() throws Exception {
    Path model = folder.resolve("model");
    Path arpa = folder.resolve("ours.arpa");
    livelm("train", corpus, "--recipe", "ngram", "--order", 3, "--out", model);
    livelm("export", "--model", model, "--out", arpa);
    assertThat(irstlm(arpa)).isCloseTo(ours(model), withinPercentage(0.05));
    String sphinx = run("sphinx_lm_eval", "-lm", arpa.toString(), "-lsn", text.toString());
    assertThat(number("perplexity: ([\\d.]+)", sphinx))
        .isCloseTo(ours(model), withinPercentage(0.5));
  }

  private double ours(Path model) throws IOException {
    return new ObjectMapper()
        .readTree(livelm("eval", "--model", model, text, "--json").out())
        .get("staticPerplexity")
        .asDouble();
  }

  private double irstlm(Path arpa) throws Exception {
    return number(" PP=([\\d.]+)", run("irstlm", "compile-lm", arpa.toString(), "--eval=" + text));
  }

  private String run(String... command) throws Exception {
    return Programs.run(List.of(command), "", folder);
  }

  private static double number(String pattern, String output) {
    Matcher found = Pattern.compile(pattern).matcher(output);
    assertThat(found.find()).as(output).isTrue();
    return Double.parseDouble(found.group(1));
  }
}
