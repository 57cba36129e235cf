package io.livelm.cli;

import static io.livelm.cli.Run.livelm;
import static org.assertj.core.api.Assertions.assertThat;

import io.livelm.training.SampleTrees;
import io.livelm.training.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands, given trees and the structured model. */
class StructuredCommandsTest {
  @TempDir private Path folder;
  private Path text;
  private Path trees;
  private Path model;

  @BeforeEach
  void writeFiles() throws IOException {
    text = Files.writeString(folder.resolve("text"), Samples.corpus(12, 40));
    trees = Files.writeString(folder.resolve("trees"), SampleTrees.of(Samples.corpus(12, 40)));
    model = folder.resolve("model");
  }

  @Test
  void train_noCorpus_takesTheTreebanksWords() throws IOException {
    assertThat(train("--with", "structured", "--treebank", trees).status()).isZero();
    byte[] fromTrees = Files.readAllBytes(model);
    assertThat(train(text, "--with", "structured", "--treebank", trees).status()).isZero();
    assertThat(model).hasBinaryContent(fromTrees);

    String scores = livelm("eval", "--model", model, trees, "--json").out();
    assertThat(scores)
        .contains("\"structured\":", "\"oovs\":0", "\"documents\":12")
        .isEqualTo(livelm("eval", "--model", model, text, "--json").out());
  }

  @Test
  void inspect_phrase_showsTheBestParseAndExposedHeads() throws IOException {
    String tree = "(S (NP (DT the) (NN deal)) (VP (VBD ended) (NP (DT a) (NN loss)) (RB today)))\n";
    Files.writeString(trees, tree.repeat(30));
    train("--static", "structured", "--treebank", trees);
    assertThat(livelm("inspect", "--model", model, "--phrase", "The deal ended a loss today").out())
        .contains(
            "(NP:deal (DT the) (NN deal)) (VP':ended (VBD ended) (NP:loss (DT a) (NN loss)))",
            "loss: deal/NP ended/VP'");
  }

  @Test
  void train_badUse_saysWhy() throws IOException {
    assertRefused(train(text, "--treebank", trees), "add --with structured");
    assertRefused(train("--treebank", trees), "add --with structured");
    assertRefused(train(text, "--with", "structured"), "add --treebank FILE");
    assertRefused(train("--static", "structured"), "add --treebank FILE");
    assertRefused(train("--with", "structured", "--treebank", "-"), "must be a file");
    assertRefused(train("--with", "structured", "--treebank", text), "line 1: a tree must start");
    assertRefused(
        train("--with", "structured", "--treebank", trees, "--set", "structured.depth=0"),
        "structured.depth must be a whole number");
    Files.writeString(trees, "( (S (NN a)) )\n( (S (NN b) )\n");
    assertRefused(train(text, "--with", "structured", "--treebank", trees), "trees, line 2");
    assertRefused(train(text, "--dev", trees), "trees, line 2");
  }

  private Run train(Object... arguments) {
    Stream<Object> first = Stream.of("train", "--recipe", "ngram", "--out", model);
    return livelm(Stream.concat(first, Stream.of(arguments)).toArray());
  }

  private void assertRefused(Run run, String message) {
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(message);
    assertThat(model).doesNotExist();
  }
}
