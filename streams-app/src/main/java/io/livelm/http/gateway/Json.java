package io.livelm.http.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import io.javalin.http.Context;
import io.livelm.avro.Event;
import io.livelm.kafka.replies.Answer;
import io.livelm.schemas.JsonWriter;
import org.apache.avro.specific.SpecificRecord;

/** The JSON that the gateway writes. A record looks as it does in a topic. */
final class Json {
  static final String MEDIA_TYPE = "application/json";
  static final ObjectMapper MAPPER = new ObjectMapper();

  private Json() {}

  static ObjectNode object() {
    return MAPPER.createObjectNode();
  }

  static String text(SpecificRecord record) {
    return new String(JsonWriter.write(record), UTF_8);
  }

  static JsonNode of(SpecificRecord record) {
    return MAPPER.getNodeFactory().rawValueNode(new RawValue(text(record)));
  }

  static JsonNode of(Answer answer) {
    if (answer instanceof Answer.Scored scored) {
      return of(scored.scores());
    } else if (answer instanceof Answer.Refused refused) {
      return naming(refused.event(), object().put("error", refused.reason()));
    }
    return naming(((Answer.Repeat) answer).event(), object().put("repeat", true));
  }

  private static ObjectNode naming(Event event, ObjectNode notice) {
    return notice
        .put("document", event.getDocument())
        .put("user", event.getUser())
        .put("id", event.getId())
        .put("seq", event.getSeq())
        .put("part", event.getPart());
  }

  static byte[] bytes(JsonNode value) {
    try {
      return (MAPPER.writeValueAsString(value) + "\n").getBytes(UTF_8);
    } catch (JsonProcessingException e) {
      throw new IllegalStateException(e);
    }
  }

  static void send(Context http, int status, JsonNode value) {
    http.status(status).contentType(MEDIA_TYPE).result(bytes(value));
  }
}
