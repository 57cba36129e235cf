package io.livelm.compatibility;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.livelm.avro.Alert;
import io.livelm.avro.Event;
import io.livelm.avro.Scores;
import io.livelm.avro.Summary;
import io.livelm.avro.Window;
import io.livelm.cli.Run;
import io.livelm.kafka.cluster.Topics;
import io.livelm.kafka.topology.Formats;
import io.livelm.schemas.Format;
import io.livelm.schemas.JsonReader;
import io.livelm.schemas.JsonWriter;
import io.livelm.schemas.RecordSerde;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine.Model.CommandSpec;

/** Today's code reads a release's records, and by default writes records that a release reads. */
class ReleasedRecordsTest {
  @ParameterizedTest
  @MethodSource(Release.ALL)
  void everyTopicAndChangelog_isReadAsTheReleaseReadIt(Release release) throws Exception {
    Set<String> topics = new HashSet<>();
    try (ReleasedCodecs codecs = new ReleasedCodecs(release)) {
      for (ProducerRecord<byte[], byte[]> record : release.records()) {
        var type = ReleasedCodecs.typeOf(record.topic(), record.key());
        if (type != null && record.value() != null) {
          SpecificRecord value =
              new RecordSerde<>(type, Format.AVRO).deserializer().deserialize("", record.value());
          JsonNode json = JsonReader.tree(new String(JsonWriter.write(value), UTF_8));
          ReleasedJson.assertKeeps(json, codecs.read(type, record.value()), record.topic());
          topics.add(record.topic());
        }
      }
    }
    assertThat(topics).hasSize(14);
  }

  @ParameterizedTest
  @MethodSource(Release.ALL)
  void defaultsOfServe_writeWhatTheReleaseReads_whateverFieldsAreSet(Release release)
      throws Exception {
    CommandSpec serve = Run.parse(Map.of(), "serve", "--model=1").subcommand().commandSpec();
    Formats formats =
        Formats.of(
            new Topics(Topics.DEFAULT_PREFIX),
            serve.findOption("output-format").getValue(),
            null,
            serve.findOption("schema-version").getValue());

    try (ReleasedCodecs codecs = new ReleasedCodecs(release)) {
      assertReadable(Scores.class, formats.scores(), codecs);
      assertReadable(Summary.class, formats.summaries(), codecs);
      assertReadable(Alert.class, formats.alerts(), codecs);
      assertReadable(Window.class, formats.windows(), codecs);
      assertReadable(Event.class, new RecordSerde<>(Event.class, Format.AVRO), codecs);
    }
  }

  private static <T extends SpecificRecord> void assertReadable(
      Class<T> type, RecordSerde<T> serde, ReleasedCodecs codecs) throws Exception {
    T record = type.cast(filled(SpecificData.get().getSchema(type)));
    Headers headers = new RecordHeaders();
    byte[] value = serde.serializer().serialize("", headers, record);

    assertThat(codecs.read(type, value).isObject()).isTrue();
    assertThat(serde.deserializer().deserialize("", headers, value)).isEqualTo(record);
  }

  /** A value in which nothing is null, and each enum has its newest symbol. */
  private static Object filled(Schema schema) {
    return switch (schema.getType()) {
      case RECORD -> {
        IndexedRecord record = (IndexedRecord) SpecificData.get().newRecord(null, schema);
        schema.getFields().forEach(field -> record.put(field.pos(), filled(field.schema())));
        yield record;
      }
      case ENUM -> {
        List<String> symbols = schema.getEnumSymbols();
        yield SpecificData.get().createEnum(symbols.get(symbols.size() - 1), schema);
      }
      case UNION -> filled(schema.getTypes().get(1));
      case ARRAY -> List.of(filled(schema.getElementType()));
      case STRING -> "text";
      case BOOLEAN -> true;
      case INT -> 1;
      case LONG -> 2L;
      case DOUBLE -> 0.5;
      default -> throw new IllegalArgumentException("no sample of " + schema);
    };
  }
}
