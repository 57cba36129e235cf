package io.livelm.schemas;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;
import org.jspecify.annotations.Nullable;

/**
 * What a record holds that the first version of its schema cannot, as JSON for a Kafka header:
 *
 * <pre>{"words.errorProbability": [0.02, 0.61], "text": "Ask Monro", "@crc32": 891568578}</pre>
 *
 * <p>A key is a field's path. A field of a nested record has a list, with a value for each such
 * record in order. Unknown keys are skipped, so a later release can add more. The checksum is that
 * of the record's value: a program that changes a record may pass its old headers on.
 */
final class Additions {
  static final String HEADER = "livelm.additions";

  private static final String CHECKSUM = "@crc32";

  /** A field that is new, or has new symbols. {@code parents} lead to it from the record. */
  private record Column(
      String key, List<Integer> parents, Schema.Field field, Predicate<@Nullable Object> isNew) {
    List<IndexedRecord> owners(IndexedRecord root) {
      List<IndexedRecord> owners = List.of(root);
      for (int position : parents) {
        List<IndexedRecord> nested = new ArrayList<>();
        for (IndexedRecord owner : owners) {
          items(owner.get(position)).forEach(item -> nested.add((IndexedRecord) item));
        }
        owners = nested;
      }
      return owners;
    }

    List<@Nullable Object> values(IndexedRecord root) {
      List<@Nullable Object> values = new ArrayList<>();
      owners(root).forEach(owner -> values.add(owner.get(field.pos())));
      return values;
    }
  }

  private final List<Column> columns = new ArrayList<>();

  Additions(Schema first, Schema latest) {
    findColumns(first, latest, "", List.of());
  }

  private void findColumns(Schema first, Schema latest, String prefix, List<Integer> parents) {
    for (Schema.Field field : latest.getFields()) {
      String key = prefix + field.name();
      Schema.Field old = first.getField(field.name());
      if (old == null) {
        columns.add(new Column(key, parents, field, value -> value != null));
        continue;
      }
      Schema was = itemType(old.schema());
      Schema is = itemType(field.schema());
      if (is.getType() == Schema.Type.RECORD) {
        findColumns(
            was, is, key + ".", Stream.concat(parents.stream(), Stream.of(field.pos())).toList());
      } else if (is.getType() == Schema.Type.ENUM
          && !is.getEnumSymbols().equals(was.getEnumSymbols())) {
        columns.add(new Column(key, parents, field, value -> hasNewSymbol(value, was)));
      }
    }
  }

  private static Schema itemType(Schema schema) {
    Schema present = JsonReader.present(schema);
    return present.getType() == Schema.Type.ARRAY ? present.getElementType() : present;
  }

  private static List<?> items(@Nullable Object value) {
    if (value instanceof List<?> list) {
      return list;
    }
    return value == null ? List.of() : List.of(value);
  }

  private static boolean hasNewSymbol(@Nullable Object value, Schema first) {
    for (Object symbol : items(value)) {
      if (!first.hasEnumSymbol(symbol.toString())) {
        return true;
      }
    }
    return false;
  }

  /** Whether the first version would lose something of {@code record}. */
  boolean areIn(IndexedRecord record) {
    for (Column column : columns) {
      if (column.values(record).stream().anyMatch(column.isNew())) {
        return true;
      }
    }
    return false;
  }

  /** The header for a record that was written as {@code value}, or null if it needs none. */
  byte @Nullable [] header(IndexedRecord record, byte[] value) {
    Map<String, @Nullable Object> members = new LinkedHashMap<>();
    for (Column column : columns) {
      List<@Nullable Object> values = column.values(record);
      if (values.stream().anyMatch(column.isNew())) {
        members.put(column.key(), column.parents().isEmpty() ? values.get(0) : values);
      }
    }
    if (members.isEmpty()) {
      return null;
    }
    members.put(CHECKSUM, checksum(value));
    return JsonWriter.object(members);
  }

  /** Completes a record that was read from {@code value}, unless the header is another value's. */
  void merge(byte[] header, IndexedRecord record, byte[] value) {
    try {
      JsonNode members = JsonReader.tree(new String(header, UTF_8));
      if (members.path(CHECKSUM).asLong(-1) == checksum(value)) {
        for (Column column : columns) {
          if (members.has(column.key())) {
            merge(column, members.get(column.key()), record);
          }
        }
      }
    } catch (MalformedRecordException e) {
      throw new MalformedRecordException("in the header " + HEADER + ", " + e.getMessage(), e);
    }
  }

  private static void merge(Column column, JsonNode member, IndexedRecord record) {
    List<IndexedRecord> owners = column.owners(record);
    boolean nested = !column.parents().isEmpty();
    if (nested && !(member.isArray() && member.size() == owners.size())) {
      throw new MalformedRecordException(
          '"' + column.key() + "\" must be a list of " + owners.size());
    }
    for (int i = 0; i < owners.size(); i++) {
      JsonNode node = nested ? member.get(i) : member;
      if (!node.isNull()) {
        owners.get(i).put(column.field().pos(), JsonReader.field(node, column.field()));
      }
    }
  }

  private static long checksum(byte[] value) {
    CRC32 crc = new CRC32();
    crc.update(value);
    return crc.getValue();
  }
}
