package io.livelm.schemas;

import static org.assertj.core.api.Assertions.assertThat;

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
}
