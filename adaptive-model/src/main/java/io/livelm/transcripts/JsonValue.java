package io.livelm.transcripts;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A value in a JSON message, or the lack of one. A value of the wrong type is reported by its path.
 * Names are matched whatever their casing, since SDKs write {@code isFinal}, {@code is_final} and
 * {@code IsFinal}.
 */
final class JsonValue {
  static final int MAX_CHANNELS = 256;
  private static final Pattern DECIMAL =
      Pattern.compile("-?\\d{1,18}(\\.\\d*)?([eE][-+]?\\d\\d?)?");

  private static final ObjectMapper JSON =
      JsonMapper.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS) // Python writes NaN.
          .build();

  private final JsonNode node;
  private final @Nullable JsonValue parent;

  /** The name or index under which the parent has it. */
  private final Object key;

  private JsonValue(JsonNode node, @Nullable JsonValue parent, Object key) {
    this.node = JsonSpool.open(node);
    this.parent = parent;
    this.key = key;
  }

  static JsonValue of(JsonNode message) {
    return new JsonValue(message, null, "");
  }

  static JsonNode parse(String json) {
    try {
      return JSON.readTree(json);
    } catch (JsonProcessingException e) {
      throw invalid(e);
    }
  }

  /** Jackson's own messages quote the input, which must not reach a log. */
  static TranscriptException invalid(JsonProcessingException e) {
    if (e instanceof StreamConstraintsException) {
      return new TranscriptException(
          "invalid JSON: it is nested over 1,000 deep, or a name, number or text in it is too long");
    } else if (String.valueOf(e.getOriginalMessage()).startsWith("Unexpected end-of-input")) {
      return new TranscriptException("invalid JSON: it ends before the object does");
    }
    JsonLocation at = e.getLocation();
    long offset = at == null ? -1 : Math.max(at.getCharOffset(), at.getByteOffset());
    return new TranscriptException(
        "invalid JSON" + (offset < 0 ? "" : " at character " + (offset + 1)));
  }

  JsonValue get(String name) {
    return new JsonValue(member(name), this, name);
  }

  /** The first of these fields that is there. */
  JsonValue any(String... names) {
    for (String name : names) {
      if (has(name)) {
        return get(name);
      }
    }
    return get(names[0]);
  }

  /** Whether the field is there and is not null. */
  boolean has(String name) {
    JsonNode value = member(name);
    return !value.isMissingNode() && !value.isNull();
  }

  boolean hasAny(String... names) {
    return Arrays.stream(names).anyMatch(this::has);
  }

  private JsonNode member(String name) {
    JsonNode exact = node.get(name);
    if (exact != null) {
      return exact;
    }
    for (Map.Entry<String, JsonNode> member : node.properties()) {
      if (isSpelling(member.getKey(), name)) {
        return member.getValue();
      }
    }
    return MissingNode.getInstance();
  }

  private static boolean isSpelling(String given, String name) {
    int matched = 0;
    for (int i = 0; i < given.length(); i++) {
      if (given.charAt(i) != '_' && !given.regionMatches(true, i, name, matched++, 1)) {
        return false;
      }
    }
    return matched == name.length();
  }

  List<String> names() {
    return node.properties().stream().map(Map.Entry::getKey).toList();
  }

  boolean isPresent() {
    return !node.isMissingNode() && !node.isNull();
  }

  boolean isObject() {
    return node.isObject();
  }

  boolean isList() {
    return node.isArray() || JsonSpool.isList(node);
  }

  boolean isText() {
    return node.isTextual() || JsonSpool.isText(node);
  }

  boolean isNumber() {
    return node.isNumber();
  }

  boolean isFlag() {
    return node.isBoolean();
  }

  /** A short string or a number as text, for a name or a type. Null for anything else. */
  @Nullable String label() {
    return node.isTextual() || node.isNumber() ? node.asText().strip() : null;
  }

  boolean is(String... labels) {
    return Arrays.stream(labels).anyMatch(label -> label.equalsIgnoreCase(label()));
  }

  String text() {
    expect(isText(), "a string");
    return node.isTextual() ? node.textValue() : JsonSpool.text(node);
  }

  String textOrEmpty() {
    return isPresent() ? text() : "";
  }

  boolean flag() {
    return expect(isFlag(), "true or false").node.booleanValue();
  }

  boolean flagOrFalse() {
    return isPresent() && flag();
  }

  /** A number, which may be written as a string. Null if it is absent or NaN. */
  @Nullable Double number() {
    if (!isPresent() || is("", "NaN")) {
      return null;
    } else if (node.isTextual() && DECIMAL.matcher(node.textValue()).matches()) {
      return Double.valueOf(node.textValue());
    }
    return expect(isNumber() && Double.isFinite(node.doubleValue()), "a number").node.doubleValue();
  }

  /** A time in seconds, from a number of which {@code perSecond} make a second. */
  @Nullable Double seconds(double perSecond) {
    Double number = number();
    return number == null ? null : number / perSecond;
  }

  /** A channel's number, which may follow a prefix as in {@code ch_1}. It is 0 if absent. */
  int channel() {
    if (!isPresent()) {
      return 0;
    }
    String digits = String.valueOf(label()).replaceFirst("^(ch|channel)_|\\.0$", "");
    expect(
        digits.matches("\\d{1,3}") && Integer.parseInt(digits) < MAX_CHANNELS,
        "a channel below " + MAX_CHANNELS);
    return Integer.parseInt(digits);
  }

  JsonValue object() {
    return expect(isObject(), "an object");
  }

  JsonValue list() {
    return expect(isList(), "a list");
  }

  /** An item of a short list. It is absent if this is no list, or is shorter. */
  JsonValue at(int index) {
    return new JsonValue(node.path(index), this, index);
  }

  /** A list's first item. It is absent if this is no list, or is empty. */
  JsonValue first() {
    return JsonSpool.isList(node) ? new JsonValue(JsonSpool.first(node), this, 0) : at(0);
  }

  /** The items of a list, or none if it is absent. A large list is read as it is gone through. */
  Iterable<JsonValue> items() {
    return items(false);
  }

  /** The same, for a list that must hold objects. */
  Iterable<JsonValue> objects() {
    return items(true);
  }

  private Iterable<JsonValue> items(boolean objects) {
    if (!isPresent()) {
      return List.of();
    }
    list();
    return () ->
        new Iterator<>() {
          private final Iterator<JsonNode> nodes =
              node.isArray() ? node.elements() : JsonSpool.items(node);
          private int index;

          @Override
          public boolean hasNext() {
            return nodes.hasNext();
          }

          @Override
          public JsonValue next() {
            JsonValue item = new JsonValue(nodes.next(), JsonValue.this, index++);
            expect(!objects || item.isObject(), "a list of objects");
            return item;
          }
        };
  }

  <T> List<T> map(Function<JsonValue, T> each) {
    List<T> results = new ArrayList<>();
    objects().forEach(item -> results.add(each.apply(item)));
    return results;
  }

  TranscriptException wrong(String what) {
    return new TranscriptException(
        '"' + path() + (isPresent() ? "\" must be " + what : "\" is missing"));
  }

  private JsonValue expect(boolean fits, String what) {
    if (!fits) {
      throw wrong(what);
    }
    return this;
  }

  private String path() {
    String before = parent == null ? "" : parent.path();
    if (key instanceof Integer) {
      return before + "[" + key + "]";
    }
    return before.isEmpty() ? key.toString() : before + "." + key;
  }
}
