package io.livelm.http.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.livelm.avro.Event;
import io.livelm.events.DocumentId;
import io.livelm.events.EventDecoder;
import io.livelm.events.Refusal;
import io.livelm.text.InputException;
import io.livelm.transcripts.ReadOptions;
import io.livelm.transcripts.TranscriptReader;
import jakarta.servlet.http.HttpServletRequest;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The id in a request's path, and its query. Nothing is passed over: with a misspelled or damaged
 * {@code user}, words would go to the wrong document.
 */
final class Parameters {
  private static final int ID_SEGMENT = 3;
  private static final int MAX_OFFSET = 100_000;
  private static final Pattern ESCAPES = Pattern.compile("(%\\p{XDigit}{2})+|%");

  private final String path;
  private final Map<String, String> values = new HashMap<>();

  Parameters(HttpServletRequest request, String... known) {
    path = request.getRequestURI();
    for (String pair : requireNonNullElse(request.getQueryString(), "").split("&", -1)) {
      if (pair.isEmpty()) {
        continue;
      }
      String[] parts = pair.replace('+', ' ').split("=", 2);
      String name = decode(parts[0]);
      if (!List.of(known).contains(name)) {
        String taken = known.length == 0 ? "none" : String.join(", ", known);
        throw bad(
            "unknown parameter " + InputException.quote(name) + "; this route takes " + taken);
      }
      if (values.put(name, parts.length == 1 ? "" : decode(parts[1])) != null) {
        throw bad("?" + name + " is given twice");
      }
    }
  }

  /** What stands for {@code {id}} in {@code /v1/things/{id}}. */
  String id() {
    return decode(path.split("/", -1)[ID_SEGMENT]);
  }

  /** The document of {@code {id}} and {@code ?user}, if an event could name it. */
  DocumentId document() {
    return checked(new DocumentId(text("user"), id()));
  }

  /** The document of {@code ?document} and {@code ?user}, if an event could name it. */
  DocumentId documentInQuery() {
    return checked(new DocumentId(text("user"), values.getOrDefault("document", "")));
  }

  /** The user of {@code {id}}, if an event could name it. */
  String user() {
    return checked(new DocumentId(id(), "-")).eventKey();
  }

  private static DocumentId checked(DocumentId id) {
    try {
      return DocumentId.of(EventDecoder.address(Event.newBuilder().build(), id));
    } catch (Refusal refusal) {
      throw HttpError.of(refusal);
    }
  }

  @Nullable String text(String name) {
    return values.get(name);
  }

  boolean flag(String name) {
    return switch (values.getOrDefault(name, "false").toLowerCase(Locale.ROOT)) {
      case "true", "1", "" -> true;
      case "false", "0" -> false;
      default -> throw bad("?" + name + " must be true or false");
    };
  }

  @Nullable Long number(String name) {
    String value = values.get(name);
    if (value != null && !value.matches("\\d{1,18}")) {
      throw bad("?" + name + " must be a whole number, 0 or more");
    }
    return value == null ? null : Long.valueOf(value);
  }

  int limit(int usual, int most) {
    long limit = requireNonNullElse(number("limit"), (long) usual);
    if (limit < 1 || limit > most) {
      throw bad("?limit must be from 1 to " + most);
    }
    return (int) limit;
  }

  int offset() {
    long offset = requireNonNullElse(number("offset"), 0L);
    if (offset > MAX_OFFSET) {
      throw bad("?offset must be at most " + MAX_OFFSET + "; the documents topic has them all");
    }
    return (int) offset;
  }

  /** How to read a transcript, or null if nothing says that one is sent. */
  @Nullable ReadOptions reading() {
    String field = values.get("field");
    if (field != null && field.isBlank()) {
      throw bad("?field must name a column or a field");
    } else if (!values.containsKey("format")) {
      return field == null ? null : ReadOptions.DEFAULTS.withField(field);
    }
    String format = oneOf("format", TranscriptReader.formats().toArray(String[]::new));
    return new ReadOptions(format, field, false);
  }

  <E extends Enum<E>> E choice(String name, E usual) {
    return values.containsKey(name)
        ? oneOf(name, usual.getDeclaringClass().getEnumConstants())
        : usual;
  }

  private <E> E oneOf(String name, E[] choices) {
    return Arrays.stream(choices)
        .filter(choice -> choice.toString().equalsIgnoreCase(values.get(name)))
        .findFirst()
        .orElseThrow(() -> bad("?" + name + " must be one of " + Arrays.toString(choices)));
  }

  private static String decode(String encoded) {
    return ESCAPES.matcher(encoded).replaceAll(run -> Matcher.quoteReplacement(utf8(run.group())));
  }

  private static String utf8(String escapes) {
    if (escapes.length() == 1) {
      throw bad("a % in the URL must be written as %25");
    }
    try {
      byte[] bytes = HexFormat.of().parseHex(escapes.replace("%", ""));
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      throw bad("the URL is not percent-encoded UTF-8");
    }
  }

  private static HttpError bad(String reason) {
    return new HttpError(400, reason);
  }
}
