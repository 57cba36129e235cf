package io.livelm.cli;

import static io.livelm.cli.Run.livelm;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The small files that show faults which users of other tools have reported, and ways to run them.
 */
final class ReportedFaults {
  private static final ObjectMapper JSON = new ObjectMapper();

  private ReportedFaults() {}

  static Path file(String name) {
    return Path.of(URI.create(ReportedFaults.class.getResource("reports/" + name).toString()));
  }

  /** Runs a command that must succeed. */
  static Run ok(Object... args) {
    Run run = livelm(args);
    assertThat(run.status()).as(run.err()).isZero();
    return run;
  }

  static Run trainUnigrams(Path model, Object... args) {
    return ok(
        Stream.concat(
                Stream.of("train", "--recipe", "ngram", "--order", 1, "--out", model),
                Stream.of(args))
            .toArray());
  }

  /** The words that {@code export} lists, the three marks aside. */
  static List<String> vocabulary(Path model) {
    return Stream.of(ok("export", "--model", model).out().split("\n"))
        .map(line -> line.split("\t", -1))
        .filter(fields -> fields.length > 1 && !fields[1].contains(" "))
        .map(fields -> fields[1])
        .skip(3)
        .toList();
  }

  static List<JsonNode> json(Run run) {
    try {
      return JSON.readerFor(JsonNode.class).<JsonNode>readValues(run.out()).readAll();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The tokens that {@code score} printed, an unknown one followed by a star. */
  static List<String> scored(Run run) {
    List<String> words = new ArrayList<>();
    for (JsonNode scores : json(run)) {
      scores
          .path("words")
          .forEach(
              word ->
                  words.add(word.get("word").asText() + (word.get("oov").asBoolean() ? "*" : "")));
    }
    return words;
  }
}
