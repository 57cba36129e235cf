package io.livelm.http.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.javalin.http.Context;
import io.livelm.avro.Event;
import io.livelm.events.EventDecoder;
import io.livelm.events.Refusal;
import io.livelm.events.StatelessScorer;
import io.livelm.schemas.JsonReader;
import io.livelm.schemas.MalformedRecordException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** {@code POST /v1/score}, which answers on the request's own thread and needs no Kafka. */
final class ScoreRoute {
  private static final int PATIENCE_SECONDS = 5;

  private final StatelessScorer scorer;

  /** Bounds the heap that requests' documents take. More at once would be no faster. */
  private final Semaphore turns =
      new Semaphore(2 * Runtime.getRuntime().availableProcessors(), true);

  ScoreRoute(StatelessScorer scorer) {
    this.scorer = scorer;
  }

  void post(Context http) throws IOException, Refusal, InterruptedException {
    var unused = new Parameters(http.req());
    String type = RequestBody.contentType(http);
    byte[] body = RequestBody.read(http);
    if (RequestBody.isDeclaredTranscript(http)) {
      throw new HttpError(415, "this route takes one text; send a whole transcript to a document");
    }
    if (body.length == 0) {
      throw new HttpError(400, "the body is empty; send text, or JSON such as {\"text\": \"...\"}");
    }
    if (!turns.tryAcquire(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
      throw new HttpError(429, "too many requests are being scored");
    }
    try {
      Json.send(http, 200, answer(body, type));
    } finally {
      turns.release();
    }
  }

  private JsonNode answer(byte[] body, @Nullable String type) throws Refusal {
    boolean json = type == null ? startsAsObject(body) : type.contains("json");
    if (!json) {
      return score(EventDecoder.value(body, type, null), List.of(), List.of());
    }
    ObjectNode request = object(body);
    List<String> context = strings(request.remove("context"), "context");
    JsonNode given = request.remove("hints");
    if (given != null && given.isTextual()) {
      throw new HttpError(400, "\"hints\" must be a list of strings");
    }
    List<String> hints = strings(given, "hints");
    for (String name : (Iterable<String>) request::fieldNames) {
      if (Event.getClassSchema().getField(name) == null
          && name.toLowerCase(Locale.ROOT).matches("(context|hint)s?")) {
        throw new HttpError(400, "the fields must be spelled \"context\" and \"hints\"");
      }
    }
    return score(EventDecoder.value(Json.bytes(request), Json.MEDIA_TYPE, null), context, hints);
  }

  private JsonNode score(Event event, List<String> context, List<String> hints) throws Refusal {
    return Json.of(scorer.score(event, context, hints, System.currentTimeMillis()));
  }

  private static boolean startsAsObject(byte[] body) {
    return new String(body, UTF_8).replace('\uFEFF', ' ').stripLeading().startsWith("{");
  }

  private static ObjectNode object(byte[] body) {
    try {
      if (JsonReader.tree(RequestBody.utf8(body)) instanceof ObjectNode request) {
        return request;
      }
      throw new HttpError(400, "the JSON value must be an object");
    } catch (MalformedRecordException e) {
      throw new HttpError(400, String.valueOf(e.getMessage()));
    }
  }

  private static List<String> strings(@Nullable JsonNode value, String field) {
    if (value == null || value.isNull()) {
      return List.of();
    }
    List<String> strings = new ArrayList<>();
    for (JsonNode item : value.isArray() ? value : List.of(value)) {
      if (!item.isTextual()) {
        throw new HttpError(400, '"' + field + "\" must hold only strings");
      }
      strings.add(item.textValue());
    }
    return strings;
  }
}
