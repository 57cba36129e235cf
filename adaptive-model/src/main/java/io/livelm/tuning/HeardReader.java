package io.livelm.tuning;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.livelm.confidence.RecognizedWord;
import io.livelm.repair.Hypothesis;
import io.livelm.text.InputException;
import io.livelm.text.TextInput;
import io.livelm.tuning.HeardDocument.Pair;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads JSON Lines of {@code {"document", "reference", "text"}}, perhaps with {@code "words"}. */
public final class HeardReader {
  /** Lining up two texts takes the product of their lengths. */
  private static final int MAX_CHARS = 8000;

  private static final ObjectMapper JSON =
      JsonMapper.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .build();

  private final TextInput input;

  private HeardReader(TextInput input) {
    this.input = input;
  }

  /** The documents of one file, each with its lines in their order. */
  public static List<HeardDocument> read(Path file, Consumer<String> warnings) {
    Map<String, List<Pair>> documents = new LinkedHashMap<>();
    try (TextInput input = TextInput.open(file, warnings)) {
      HeardReader reader = new HeardReader(input);
      for (String line = input.readLine(); line != null; line = input.readLine()) {
        if (!line.isBlank()) {
          JsonNode row = reader.object(line);
          documents
              .computeIfAbsent(reader.name(row), name -> new ArrayList<>())
              .add(reader.pair(row));
        }
      }
      if (documents.isEmpty()) {
        throw new InputException(input.name() + ": has no lines to tune on");
      }
    }
    return documents.entrySet().stream()
        .map(each -> new HeardDocument(each.getKey(), each.getValue()))
        .toList();
  }

  private JsonNode object(String line) {
    String form = "each line must be one JSON object with \"document\", \"reference\" and \"text\"";
    try {
      JsonNode row = JSON.readTree(line);
      if (!row.isObject()) {
        throw input.error(form);
      }
      return row;
    } catch (JsonProcessingException e) {
      throw input.error("is not valid JSON; " + form);
    }
  }

  private String name(JsonNode row) {
    return row.path("document").isNumber() ? row.path("document").asText() : text(row, "document");
  }

  private Pair pair(JsonNode row) {
    if (row.hasNonNull("words") && !row.path("words").isArray()) {
      throw input.error(
          "\"words\" must be a list of {\"word\", \"start\", \"end\", \"confidence\"}");
    }
    List<RecognizedWord> words = new ArrayList<>();
    for (JsonNode word : row.path("words")) {
      words.add(
          new RecognizedWord(
              text(word, "word"),
              number(word, "start"),
              number(word, "end"),
              number(word, "confidence")));
    }
    return new Pair(new Hypothesis(text(row, "text"), true, words), text(row, "reference"));
  }

  private String text(JsonNode node, String field) {
    if (!node.path(field).isTextual()) {
      throw input.error("needs \"" + field + "\", a string");
    } else if (node.path(field).asText().length() > MAX_CHARS) {
      throw input.error(
          "\""
              + field
              + "\" has more than "
              + MAX_CHARS
              + " characters; give a sentence or a turn a line");
    }
    return node.path(field).asText();
  }

  private @Nullable Double number(JsonNode node, String field) {
    if (!node.hasNonNull(field)) {
      return null;
    } else if (!node.path(field).isNumber() || !Double.isFinite(node.path(field).asDouble())) {
      throw input.error("\"" + field + "\" must be a number");
    }
    return node.path(field).asDouble();
  }
}
