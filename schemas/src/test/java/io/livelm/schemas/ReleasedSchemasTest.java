package io.livelm.schemas;

import static org.assertj.core.api.Assertions.assertThat;

import io.livelm.avro.Alert;
import io.livelm.avro.Event;
import io.livelm.avro.ReleasedSchemas;
import io.livelm.avro.Scores;
import io.livelm.avro.Summary;
import io.livelm.avro.Window;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.specific.SpecificData;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReleasedSchemasTest {
  static List<String> records() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("src/main/avro"))) {
      return files
          .map(file -> file.getFileName().toString().replace(".avsc", ""))
          .filter(name -> !List.of("AlertKind", "Kind", "TimedWord").contains(name))
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("records")
  void currentSchema_isReleasedAndReadsEveryEarlierVersion(String name) throws Exception {
    Schema current = SpecificData.get().getSchema(Class.forName("io.livelm.avro." + name));
    String line = SchemaNormalization.toParsingForm(current);
    List<Schema> versions = ReleasedSchemas.versionsOf(current);

    assertThat(versions.stream().map(SchemaNormalization::toParsingForm))
        .withFailMessage("%s has changed. Append this line to released.jsonl:%n%s", name, line)
        .contains(line);
    for (Schema version : versions) {
      assertThat(
              SchemaCompatibility.checkReaderWriterCompatibility(current, version)
                  .getResult()
                  .getIncompatibilities())
          .isEmpty();
    }
  }

  /** Writing the first version, and the earlier constructors, rest on this. */
  @ParameterizedTest
  @MethodSource("records")
  void currentSchema_onlyAppendsToEveryEarlierVersion(String name) throws Exception {
    Schema current = SpecificData.get().getSchema(Class.forName("io.livelm.avro." + name));

    ReleasedSchemas.versionsOf(current).forEach(version -> assertAppends(current, version));
  }

  @ParameterizedTest
  @ValueSource(classes = {Event.class, Scores.class, Summary.class, Alert.class, Window.class})
  void firstVersionOfATopic_isKeptWithItsDefaults(Class<?> type) {
    Schema current = SpecificData.get().getSchema(type);
    Schema first = new VersionedWriter<>(current).schema(SchemaVersion.FIRST);

    assertThat(first.getDoc())
        .withFailMessage("Copy the released %s to avro/first, for registries", current.getName())
        .isNotNull();
    assertThat(SchemaNormalization.toParsingForm(first))
        .isEqualTo(SchemaNormalization.toParsingForm(ReleasedSchemas.versionsOf(current).get(0)));
  }

  private static void assertAppends(Schema now, Schema was) {
    assertThat(now.getType()).as(now.getFullName()).isEqualTo(was.getType());
    switch (now.getType()) {
      case RECORD -> now.getFields().forEach(field -> assertKeptOrOptional(field, was));
      case ENUM ->
          assertThat(now.getEnumSymbols()).startsWith(was.getEnumSymbols().toArray(String[]::new));
      case ARRAY -> assertAppends(now.getElementType(), was.getElementType());
      case UNION -> assertAppends(JsonReader.present(now), JsonReader.present(was));
      default -> {}
    }
    if (now.getType() == Schema.Type.RECORD) {
      assertThat(now.getFields()).hasSizeGreaterThanOrEqualTo(was.getFields().size());
    }
  }

  private static void assertKeptOrOptional(Schema.Field field, Schema was) {
    if (field.pos() < was.getFields().size()) {
      Schema.Field old = was.getFields().get(field.pos());
      assertThat(field.name()).as("new fields come last").isEqualTo(old.name());
      assertAppends(field.schema(), old.schema());
    } else {
      assertThat(field.defaultVal()).as("default of %s", field).isEqualTo(Schema.NULL_VALUE);
      assertThat(field.getProp("since")).as("\"since\" of %s", field).isNotNull();
    }
  }
}
