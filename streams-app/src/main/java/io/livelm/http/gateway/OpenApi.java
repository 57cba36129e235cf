package io.livelm.http.gateway;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.livelm.avro.Event;
import io.livelm.avro.Scores;
import io.livelm.avro.Summary;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/** The API's description. Routes are written out here; records come from their Avro schemas. */
final class OpenApi {
  private final ObjectNode schemas;

  private OpenApi(ObjectNode schemas) {
    this.schemas = schemas;
  }

  static JsonNode document() {
    try (InputStream in = requireNonNull(OpenApi.class.getResourceAsStream("openapi.json"))) {
      JsonNode document = Json.MAPPER.readTree(in);
      OpenApi api = new OpenApi(document.withObject("/components/schemas"));
      List.of(Event.getClassSchema(), Scores.getClassSchema(), Summary.getClassSchema())
          .forEach(api::define);
      return document;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void define(Schema record) {
    ObjectNode definition = described(schemas.putObject(record.getName()), record.getDoc());
    ObjectNode properties = definition.put("type", "object").putObject("properties");
    for (Schema.Field field : record.getFields()) {
      properties.set(field.name(), described(type(field.schema()), field.doc()));
      if (!field.hasDefaultValue()) {
        definition.withArrayProperty("required").add(field.name());
      }
    }
  }

  private static ObjectNode described(ObjectNode node, @Nullable String doc) {
    return doc == null ? node : node.put("description", doc);
  }

  private ObjectNode type(Schema schema) {
    ObjectNode type = Json.object();
    return switch (schema.getType()) {
      case RECORD -> {
        define(schema);
        yield type.put("$ref", "#/components/schemas/" + schema.getName());
      }
      case ENUM -> {
        List<String> symbols = new ArrayList<>(schema.getEnumSymbols());
        symbols.remove(schema.getEnumDefault());
        yield type.put("type", "string").putPOJO("enum", symbols);
      }
      case UNION -> type(schema.getTypes().get(1)).put("nullable", true);
      case ARRAY -> type.put("type", "array").set("items", type(schema.getElementType()));
      case INT -> type.put("type", "integer").put("format", "int32");
      case LONG -> type.put("type", "integer").put("format", "int64");
      case DOUBLE -> type.put("type", "number").put("format", "double");
      case STRING, BOOLEAN -> type.put("type", schema.getName());
      default -> throw new IllegalArgumentException("no JSON form for " + schema.getType());
    };
  }
}
