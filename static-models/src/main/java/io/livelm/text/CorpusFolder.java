package io.livelm.text;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A folder with a corpus in three parts: train.txt, dev.txt and test.txt, gzipped or not. */
public record CorpusFolder(Path folder) {
  public Path file(String part) {
    return named(part + ".txt");
  }

  /** The file of this name, or else the gzipped one. */
  public Path named(String name) {
    Path plain = folder.resolve(name);
    return Stream.of(plain, plain.resolveSibling(name + ".gz"))
        .filter(Files::isRegularFile)
        .findFirst()
        .orElseThrow(() -> new InputException(plain + ": no such file, nor one ending in .gz"));
  }

  /** Throws if a part is missing. */
  public void checkWhole() {
    List.of("train", "dev", "test").forEach(this::file);
  }
}
