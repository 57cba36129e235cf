package io.livelm.transcripts;

import io.livelm.text.InputException;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * JSON of the user's own. Each string in the named field is a sentence. The name may be a path, as
 * in {@code turns.utterance}, that starts at any depth; lists are gone through.
 */
final class NamedField implements JsonFormat {
  private static final int MAX_DEPTH = 16;
  private static final int MAX_SUGGESTED_FIELDS = 50;

  private final String field;
  private final List<String> path;
  private String suggestion = "";
  private long lacking;
  private boolean found;

  NamedField(String field) {
    this.field = field;
    path = List.of(field.split("\\.", -1));
  }

  @Override
  public String name() {
    return JsonFile.NAME;
  }

  @Override
  public boolean recognizes(JsonValue message) {
    return true;
  }

  @Override
  public void read(JsonValue message, Consumer<Heard> out) {
    boolean has =
        message.has(field) ? follow(message.get(field), path.size(), out) : find(message, 0, out);
    if (!has && lacking++ == 0) {
      suggestion = suggestion(message);
    }
    found |= has;
  }

  private boolean find(JsonValue value, int depth, Consumer<Heard> out) {
    if (value.has(path.get(0)) && follow(value, 0, out)) {
      return true;
    }
    boolean any = false;
    if (depth < MAX_DEPTH && value.isList()) {
      for (JsonValue item : value.items()) {
        any |= find(item, depth + 1, out);
      }
    } else if (depth < MAX_DEPTH) {
      for (String name : value.names()) {
        any |= find(value.get(name), depth + 1, out);
      }
    }
    return any;
  }

  private boolean follow(JsonValue value, int step, Consumer<Heard> out) {
    if (value.isList()) {
      boolean any = false;
      for (JsonValue item : value.items()) {
        any |= follow(item, step, out);
      }
      return any;
    } else if (!value.isPresent()) {
      return false;
    } else if (step < path.size()) {
      return follow(value.get(path.get(step)), step + 1, out);
    }
    out.accept(Heard.sentence(value.text()));
    return true;
  }

  /** How many messages did not have the field. */
  long lacking() {
    return lacking;
  }

  @Override
  public void finish(Consumer<Heard> out) {
    if (!found && lacking > 0) {
      throw new TranscriptException(
          "no object has the field " + InputException.quote(field) + "; try --field" + suggestion);
    }
  }

  /** The field whose string has most words, to follow {@code --field} in a message. */
  static String suggestion(JsonValue message) {
    NavigableMap<Long, String> bySpaces = new TreeMap<>();
    survey(message, "", 0, bySpaces);
    return bySpaces.isEmpty()
        ? " NAME"
        : ", perhaps " + InputException.quote(bySpaces.lastEntry().getValue());
  }

  private static void survey(JsonValue value, String path, int depth, Map<Long, String> bySpaces) {
    if (value.isText()) {
      String text = value.label();
      long spaces = text == null ? Long.MAX_VALUE : text.chars().filter(c -> c == ' ').count();
      if (spaces > 0) {
        bySpaces.putIfAbsent(spaces, path);
      }
    } else if (depth < MAX_DEPTH / 2 && value.isList()) {
      survey(value.first(), path, depth + 1, bySpaces);
    } else if (depth < MAX_DEPTH / 2) {
      for (String name : value.names().stream().limit(MAX_SUGGESTED_FIELDS).toList()) {
        survey(value.get(name), path.isEmpty() ? name : path + "." + name, depth + 1, bySpaces);
      }
    }
  }
}
