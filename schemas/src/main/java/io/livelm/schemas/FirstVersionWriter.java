package io.livelm.schemas;

import java.io.IOException;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.io.Encoder;

/**
 * Writes a value as the first version of its schema has it: without the later fields, and with the
 * enum's default in place of a later symbol. Avro itself resolves schemas only when it reads.
 */
@FunctionalInterface
interface FirstVersionWriter {
  void write(Object value, Encoder out) throws IOException;

  /** The schemas are walked here, once, and not for each value. */
  static FirstVersionWriter of(Schema first, Schema latest) {
    return switch (first.getType()) {
      case RECORD -> record(first, latest);
      case ARRAY -> list(of(first.getElementType(), latest.getElementType()));
      case UNION -> optional(of(JsonReader.present(first), JsonReader.present(latest)));
      case ENUM -> symbol(first, latest);
      case STRING -> (value, out) -> out.writeString((String) value);
      case BOOLEAN -> (value, out) -> out.writeBoolean((Boolean) value);
      case INT -> (value, out) -> out.writeInt((Integer) value);
      case LONG -> (value, out) -> out.writeLong((Long) value);
      case FLOAT -> (value, out) -> out.writeFloat((Float) value);
      case DOUBLE -> (value, out) -> out.writeDouble((Double) value);
      default -> throw new IllegalArgumentException("cannot write " + first.getType());
    };
  }

  /** Later fields come last, so a field has the same position in every version. */
  private static FirstVersionWriter record(Schema first, Schema latest) {
    FirstVersionWriter[] fields =
        first.getFields().stream()
            .map(field -> of(field.schema(), latest.getFields().get(field.pos()).schema()))
            .toArray(FirstVersionWriter[]::new);
    return (value, out) -> {
      IndexedRecord record = (IndexedRecord) value;
      for (int position = 0; position < fields.length; position++) {
        fields[position].write(record.get(position), out);
      }
    };
  }

  private static FirstVersionWriter list(FirstVersionWriter items) {
    return (value, out) -> {
      List<?> list = (List<?>) value;
      out.writeArrayStart();
      out.setItemCount(list.size());
      for (Object item : list) {
        out.startItem();
        items.write(item, out);
      }
      out.writeArrayEnd();
    };
  }

  private static FirstVersionWriter optional(FirstVersionWriter present) {
    return (value, out) -> {
      out.writeIndex(value == null ? 0 : 1);
      if (value != null) {
        present.write(value, out);
      }
    };
  }

  @SuppressWarnings("EnumOrdinal") // A generated enum lists the symbols in their schema's order.
  private static FirstVersionWriter symbol(Schema first, Schema latest) {
    int[] ordinals =
        latest.getEnumSymbols().stream()
            .map(symbol -> first.hasEnumSymbol(symbol) ? symbol : latest.getEnumDefault())
            .mapToInt(first::getEnumOrdinal)
            .toArray();
    return (value, out) -> out.writeEnum(ordinals[((Enum<?>) value).ordinal()]);
  }
}
