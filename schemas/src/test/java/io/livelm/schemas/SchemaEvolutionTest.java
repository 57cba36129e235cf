package io.livelm.schemas;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.livelm.avro.AlertKind;
import io.livelm.avro.Kind;
import io.livelm.avro.ReleasedSchemas;
import io.livelm.avro.ScoredWord;
import io.livelm.avro.Scores;
import io.livelm.avro.Summary;
import io.livelm.avro.TextRepair;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.message.BinaryMessageDecoder;
import org.apache.avro.message.BinaryMessageEncoder;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.junit.jupiter.api.Test;

class SchemaEvolutionTest {
  private static final Scores PLAIN =
      Scores.newBuilder()
          .setDocument("call-7")
          .setGeneration(0)
          .setKind(Kind.FINAL)
          .setTimestamp(5)
          .setModel("9f2c41d0")
          .setWords(List.of(word("Monro"), word("</s>")))
          .setTokens(1)
          .setOovs(1)
          .build();
  private static final Scores REPAIRED =
      Scores.newBuilder(PLAIN)
          .setWords(
              List.of(
                  ScoredWord.newBuilder(word("Monro")).setErrorProbability(0.25).build(),
                  word("</s>")))
          .setText("Monro 𠮷")
          .setRepairs(List.of(new TextRepair("Monroe", "Monro", 0, 0.9, "hint")))
          .build();

  private final RecordSerde<Scores> serde = new RecordSerde<>(Scores.class, Format.AVRO);
  private final RecordHeaders headers = new RecordHeaders();

  private static ScoredWord word(String word) {
    return new ScoredWord(word, 0L, -2.0, -3.0, false, 9.0, 0.5, null, null, null);
  }

  private static Summary summary(AlertKind... alerts) {
    return new Summary(
        "d", null, 0, false, 1L, "m", 2L, 0L, null, null, null, null, List.of(alerts));
  }

  private static <T extends SpecificRecord> T read(Class<T> type, Headers headers, byte[] bytes) {
    return new RecordSerde<>(type, Format.AVRO).deserializer().deserialize("t", headers, bytes);
  }

  /** Reads as a client that has nothing but Avro and the first schema. */
  private static GenericRecord readFirst(Schema latest, byte[] bytes) throws IOException {
    Schema first = ReleasedSchemas.versionsOf(latest).get(0);
    return new BinaryMessageDecoder<GenericRecord>(GenericData.get(), first).decode(bytes);
  }

  @Test
  void firstVersion_hasTheNewFieldsInAHeader() throws IOException {
    byte[] bytes = serde.serializer().serialize("t", headers, REPAIRED);

    assertThat(readFirst(Scores.SCHEMA$, bytes).get("model")).hasToString("9f2c41d0");
    assertThat(new String(headers.lastHeader("livelm.additions").value(), UTF_8))
        .startsWith(
            """
            {"words.errorProbability":[0.25,null],"text":"Monro 𠮷","repairs":[{"from":"Monroe",\
            "to":"Monro","offset":0,"probability":0.9,"source":"hint"}],"@crc32":\
            """);
    assertThat(read(Scores.class, headers, bytes)).isEqualTo(REPAIRED);
    assertThat(serde.deserializer().deserialize("t", bytes)).isEqualTo(PLAIN);
    assertThat(Scores.fromByteBuffer(ByteBuffer.wrap(bytes))).isEqualTo(PLAIN);
  }

  @Test
  void firstVersion_hasOtherForANewSymbol() throws IOException {
    Summary summary = summary(AlertKind.LOW_PERPLEXITY, AlertKind.REPETITION);
    byte[] bytes =
        new RecordSerde<>(Summary.class, Format.AVRO).serializer().serialize("t", headers, summary);

    assertThat(readFirst(Summary.SCHEMA$, bytes).get("alerts"))
        .hasToString("[LOW_PERPLEXITY, OTHER]");
    assertThat(read(Summary.class, headers, bytes)).isEqualTo(summary);
  }

  @Test
  void headers_ofAnEarlierRecord_areReplacedOrIgnored() {
    serde.serializer().serialize("t", headers, REPAIRED);
    Scores changed = Scores.newBuilder(PLAIN).setWords(List.of(word("a"), word("b"))).build();

    assertThat(read(Scores.class, headers, serde.serializer().serialize("t", changed)))
        .isEqualTo(changed);
    serde.serializer().serialize("t", headers, changed);
    assertThat(headers).isEmpty();
  }

  @Test
  void record_canBeSentAgain() {
    byte[] bytes = serde.serializer().serialize("t", headers, REPAIRED);
    headers.setReadOnly();

    assertThat(serde.serializer().serialize("t", headers, REPAIRED)).isEqualTo(bytes);
  }

  @Test
  void damagedHeader_isRefused() {
    byte[] bytes = serde.serializer().serialize("t", headers, REPAIRED);
    editAdditions("[0.25,null]", "[0.25]");

    assertThatThrownBy(() -> read(Scores.class, headers, bytes))
        .isInstanceOf(SerializationException.class)
        .hasMessage(
            "in the header livelm.additions, \"words.errorProbability\" must be a list of 2");
  }

  @Test
  void latestVersion_carriesItsSchema() throws IOException {
    byte[] bytes =
        new RecordSerde<>(Scores.class, Format.AVRO, null, SchemaVersion.LATEST)
            .serializer()
            .serialize("t", headers, REPAIRED);

    assertThat(ByteBuffer.wrap(bytes)).isEqualTo(REPAIRED.toByteBuffer());
    assertThat(headers).extracting(Header::key).containsExactly("livelm.schema");
    assertThat(new String(headers.lastHeader("livelm.schema").value(), UTF_8))
        .isEqualTo(SchemaNormalization.toParsingForm(Scores.SCHEMA$));
    assertThat(serde.deserializer().deserialize("t", bytes)).isEqualTo(REPAIRED);
  }

  @Test
  void codec_writesTheFirstVersionUnlessThatLosesSomething() throws IOException {
    AvroCodec<Scores> codec = new AvroCodec<>(Scores.class);

    assertThat(readFirst(Scores.SCHEMA$, codec.encode(PLAIN)).get("tokens")).isEqualTo(1L);
    assertThat(codec.decode(codec.encode(REPAIRED))).isEqualTo(REPAIRED);
  }

  @Test
  void laterVersion_isReadByTheSchemaInItsHeader() throws IOException {
    String form =
        SchemaNormalization.toParsingForm(Summary.SCHEMA$)
            .replace("\"REPETITION\"", "\"REPETITION\",\"SILENCE\"")
            .replaceFirst("]}$", ",{\"name\":\"speakers\",\"type\":\"int\"}]}");
    Schema later = new Schema.Parser().parse(form);
    Schema kind = later.getField("alerts").schema().getElementType();
    GenericRecord record = new GenericData.Record(later);
    Summary.SCHEMA$.getFields().forEach(f -> record.put(f.pos(), summary().get(f.pos())));
    List<Object> alerts = new ArrayList<>();
    alerts.add(new GenericData.EnumSymbol(kind, "SILENCE"));
    alerts.add(new GenericData.EnumSymbol(kind, "REPETITION"));
    record.put("alerts", alerts);
    record.put("speakers", 2);
    byte[] bytes = new BinaryMessageEncoder<>(GenericData.get(), later).encode(record).array();

    assertThatThrownBy(() -> read(Summary.class, headers, bytes))
        .hasMessageContaining("no version of Summary");
    headers.add("livelm.schema", form.replace("speakers", "voices").getBytes(UTF_8));
    assertThatThrownBy(() -> read(Summary.class, headers, bytes))
        .hasMessageContaining("no version of Summary");
    headers.add("livelm.schema", form.getBytes(UTF_8));
    assertThat(read(Summary.class, headers, bytes))
        .isEqualTo(summary(AlertKind.OTHER, AlertKind.REPETITION));
    assertThatThrownBy(() -> read(Scores.class, headers, bytes))
        .hasMessageContaining("no version of Scores");
  }

  @Test
  void laterAdditions_areSkipped() {
    byte[] bytes = serde.serializer().serialize("t", headers, REPAIRED);
    editAdditions("\"text\"", "\"words.speaker\":[1,2],\"text\"");
    editAdditions("\"offset\"", "\"rule\":\"names\",\"offset\"");

    assertThat(read(Scores.class, headers, bytes)).isEqualTo(REPAIRED);
  }

  @Test
  void laterJson_hasOtherForAnUnknownSymbol() {
    String json =
        new String(JsonWriter.write(summary(AlertKind.LOW_PERPLEXITY, AlertKind.OTHER)), UTF_8)
            .replace("LOW_PERPLEXITY", "SILENCE")
            .replace("{", "{\"speakers\":2,");

    assertThat(read(Summary.class, headers, json.getBytes(UTF_8)))
        .isEqualTo(summary(AlertKind.OTHER, AlertKind.OTHER));
  }

  private void editAdditions(String from, String to) {
    String json = new String(headers.lastHeader("livelm.additions").value(), UTF_8);
    assertThat(json).contains(from);
    headers.add("livelm.additions", json.replace(from, to).getBytes(UTF_8));
  }
}
