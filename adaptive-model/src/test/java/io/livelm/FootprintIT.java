package io.livelm;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What a program takes on by depending on this library. Maven passes in the packaged jars. */
class FootprintIT {
  @Test
  void library_needsFewSmallJars_andNoneOfTheService() throws IOException {
    String classpath = Files.readString(Path.of(System.getProperty("library.classpath")));
    List<File> jars =
        Stream.concat(
                Stream.of(System.getProperty("library.jar")),
                Stream.of(classpath.strip().split(File.pathSeparator)))
            .map(File::new)
            .toList();

    assertThat(jars).allMatch(File::isFile).hasSizeBetween(2, 15);
    assertThat(jars.stream().mapToLong(File::length).sum()).isLessThanOrEqualTo(40_000_000);
    assertThat(jars)
        .extracting(File::getName)
        .noneMatch(name -> name.matches("(kafka|rocksdb|avro|schemas|jetty|javalin|picocli).*"));
  }
}
