package io.livelm.rescoring;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.livelm.rescoring.NBestList.Guess;
import io.livelm.text.InputException;
import io.livelm.text.TextInput;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/** Reads JSON Lines of {@code {"document", "reference", "alternatives": [{"text", "score"}]}}. */
public final class NBestReader {
  /** More than one event can hold, and within what a document can rewind. */
  private static final int MAX_TOKENS = 5000;

  private static final ObjectMapper JSON =
      new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  private final TextInput input;
  private final Function<String, List<String>> tokenizer;

  private NBestReader(TextInput input, Function<String, List<String>> tokenizer) {
    this.input = input;
    this.tokenizer = tokenizer;
  }

  public static List<NBestList> read(
      Path file, Function<String, List<String>> tokenizer, Consumer<String> warnings) {
    try (TextInput input = TextInput.open(file, warnings)) {
      NBestReader reader = new NBestReader(input, tokenizer);
      List<NBestList> lists = new ArrayList<>();
      for (String line = input.readLine(); line != null; line = input.readLine()) {
        if (!line.isBlank()) {
          lists.add(reader.list(line));
        }
      }
      if (lists.stream().allMatch(list -> list.reference().isEmpty())) {
        throw new InputException(input.name() + ": has no reference words to count errors against");
      }
      return lists;
    }
  }

  private NBestList list(String line) {
    JsonNode node;
    try {
      node = JSON.readTree(line);
    } catch (JsonProcessingException e) {
      throw input.error("is not valid JSON; each line must be one whole object");
    }
    List<String> reference = tokens(node, "reference");
    JsonNode alternatives = node.path("alternatives");
    if (!alternatives.isArray()) {
      throw input.error("needs \"alternatives\", a list of {\"text\", \"score\"}");
    }
    List<Guess> guesses = new ArrayList<>();
    for (JsonNode alternative : alternatives) {
      JsonNode score = alternative.path("score");
      if (!score.isNumber() || !Double.isFinite(score.asDouble())) {
        throw input.error(
            "alternative " + (guesses.size() + 1) + " needs a \"score\" that is a number");
      }
      List<String> tokens = tokens(alternative, "text");
      guesses.add(new Guess(tokens, score.asDouble(), WordErrors.between(reference, tokens)));
    }
    if (guesses.isEmpty()) {
      guesses.add(new Guess(List.of(), 0, WordErrors.between(reference, List.of())));
    }
    return new NBestList(node.path("document").asText(""), reference, guesses);
  }

  private List<String> tokens(JsonNode node, String field) {
    if (!node.path(field).isTextual()) {
      throw input.error("needs \"" + field + "\", a string");
    }
    List<String> tokens = tokenizer.apply(node.path(field).asText());
    if (tokens.size() > MAX_TOKENS) {
      throw input.error("\"" + field + "\" has more than " + MAX_TOKENS + " words");
    }
    return tokens;
  }
}
