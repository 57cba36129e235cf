package io.livelm.rescoring;

import static io.livelm.text.InputException.quote;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.livelm.rescoring.ListEntry.Guess;
import io.livelm.rescoring.ListEntry.Text;
import io.livelm.text.TextInput;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * Parses a line of a list: {@code {"document", "reference", "alternatives": [{"text", "score"}]}},
 * or the same with {@code "lattice"} in place of the alternatives.
 *
 * @param folder where lattices' paths start from
 */
record ListEntryParser(
    Function<String, List<String>> tokenizer, Path folder, boolean needsReferences) {
  /** More than one event can hold, and within what a document can rewind. */
  private static final int MAX_TOKENS = 5000;

  private static final ObjectMapper JSON =
      new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  /** {@code line} is the one last read from {@code input}. */
  ListEntry parse(String line, TextInput input) {
    JsonNode node;
    try {
      node = JSON.readTree(line);
    } catch (JsonProcessingException e) {
      throw input.error("is not valid JSON; each line must be one whole object");
    }
    Text reference =
        needsReferences || node.hasNonNull("reference") ? text(node, "reference", input) : null;
    boolean hasLattice = node.hasNonNull("lattice");
    if (hasLattice && node.hasNonNull("alternatives")) {
      throw input.error("has both \"lattice\" and \"alternatives\"; give one of them");
    }
    return new ListEntry(
        input.place(),
        node.path("document").asText(""),
        node.hasNonNull("utterance") ? node.path("utterance").asText() : null,
        reference,
        hasLattice ? List.of() : guesses(node.path("alternatives"), input),
        hasLattice ? lattice(node.path("lattice"), input) : null);
  }

  private List<Guess> guesses(JsonNode alternatives, TextInput input) {
    if (!alternatives.isArray()) {
      throw input.error(
          "needs \"alternatives\", a list of {\"text\", \"score\"}, or \"lattice\", a path");
    }
    List<Guess> guesses = new ArrayList<>();
    for (JsonNode alternative : alternatives) {
      JsonNode score = alternative.path("score");
      if (!score.isNumber() || !Double.isFinite(score.asDouble())) {
        throw input.error(
            "alternative " + (guesses.size() + 1) + " needs a \"score\" that is a number");
      }
      guesses.add(new Guess(text(alternative, "text", input), score.asDouble()));
    }
    return guesses.isEmpty() ? List.of(new Guess(new Text("", List.of()), 0)) : guesses;
  }

  private Path lattice(JsonNode name, TextInput input) {
    if (!name.isTextual() || name.asText().isBlank()) {
      throw input.error("\"lattice\" must be the path of a file");
    }
    try {
      Path file = folder.resolve(name.asText());
      if (!Files.isRegularFile(file)) {
        throw input.error(
            "the lattice "
                + quote(name.asText())
                + " is not a file; a relative path starts from "
                + folder.toAbsolutePath());
      }
      // A bare "-" would be taken for standard input.
      return file.toString().equals("-") ? file.toAbsolutePath() : file;
    } catch (InvalidPathException e) {
      throw input.error("the lattice " + quote(name.asText()) + " is not a valid path");
    }
  }

  private Text text(JsonNode node, String field, TextInput input) {
    if (!node.path(field).isTextual()) {
      throw input.error("needs \"" + field + "\", a string");
    }
    String written = node.path(field).asText();
    List<String> tokens = tokenizer.apply(written);
    if (tokens.size() > MAX_TOKENS) {
      throw input.error("\"" + field + "\" has more than " + MAX_TOKENS + " words");
    }
    return new Text(written, tokens);
  }
}
