package io.livelm.compatibility;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.livelm.schemas.JsonReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.apache.kafka.clients.producer.ProducerRecord;

/** What {@code compatibility/record} kept of one release. */
record Release(Path folder) {
  /** For {@code @MethodSource}. */
  static final String ALL = "io.livelm.compatibility.Release#all";

  static List<Release> all() throws IOException {
    try (Stream<Path> folders = Files.list(Path.of("../compatibility"))) {
      List<Release> all =
          folders
              .filter(folder -> folder.getFileName().toString().matches("[0-9.]+"))
              .sorted()
              .map(Release::new)
              .toList();
      assertThat(all).isNotEmpty();
      return all;
    }
  }

  Path file(String name) {
    return folder.resolve(name);
  }

  byte[] unzipped(String name) throws IOException {
    try (InputStream in = new GZIPInputStream(Files.newInputStream(file(name + ".gz")))) {
      return in.readAllBytes();
    }
  }

  /** Unpacks a model or a text into {@code scratch}. */
  Path unpack(String name, Path scratch) throws IOException {
    return Files.write(scratch.resolve(name), unzipped("files/" + name));
  }

  List<JsonNode> lines(String name) throws IOException {
    return new String(unzipped(name + ".jsonl"), UTF_8).lines().map(JsonReader::tree).toList();
  }

  /** Every topic and changelog, halfway through the recorded conversation. */
  List<ProducerRecord<byte[], byte[]>> records() throws IOException {
    return lines("topics").stream()
        .map(
            line ->
                new ProducerRecord<>(
                    line.get("topic").asText(),
                    line.get("partition").asInt(),
                    line.get("timestamp").asLong(),
                    bytes(line.get("key")),
                    bytes(line.get("value"))))
        .toList();
  }

  private static byte[] bytes(JsonNode base64) {
    return base64.isNull() ? null : Base64.getDecoder().decode(base64.asText());
  }

  @Override
  public String toString() {
    return folder.getFileName().toString();
  }
}
