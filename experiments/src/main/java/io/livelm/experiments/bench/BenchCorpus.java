package io.livelm.experiments.bench;

import io.livelm.modelfile.AtomicFile;
import io.livelm.text.Corpus;
import io.livelm.text.CorpusFolder;
import io.livelm.text.InputException;
import io.livelm.text.Tokenizer;
import io.livelm.text.Vocabulary;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;

/** A corpus to measure on, and the folder for the models and other files that are made from it. */
final class BenchCorpus {
  final String name;
  private final CorpusFolder source;
  private final Path work;
  private final Program livelm;

  BenchCorpus(Path folder, Path workspace, Program livelm) {
    source = new CorpusFolder(folder);
    source.checkWhole();
    name = String.valueOf(folder.toAbsolutePath().normalize().getFileName());
    this.livelm = livelm;
    if (read("test").size() == 0) {
      throw new InputException(source.file("test") + ": no words found");
    }
    try {
      work = Files.createDirectories(workspace.resolve(name + "-" + fingerprint()));
    } catch (IOException e) {
      throw InputException.of(workspace, e);
    }
  }

  /** Keeps the files that were made from one text apart from those of another. */
  private String fingerprint() throws IOException {
    CRC32C crc = new CRC32C();
    for (String part : List.of("train", "dev", "test")) {
      try (var in = new CheckedInputStream(Files.newInputStream(source.file(part)), crc)) {
        in.transferTo(OutputStream.nullOutputStream());
      }
    }
    return HexFormat.of().toHexDigits((int) crc.getValue());
  }

  Path file(String name) {
    return work.resolve(name);
  }

  Corpus read(String part) {
    return Corpus.read(List.of(source.file(part)), Tokenizer.WHITESPACE, warning -> {});
  }

  /** A part as plain text, {@code times} over. KenLM would take a blank line for a sentence. */
  Path plain(String part, int times, boolean blankLines) {
    Path file = file(part + "-" + times + (blankLines ? ".txt" : ".lines"));
    if (!Files.exists(file)) {
      Corpus corpus = read(part);
      StringBuilder text = new StringBuilder();
      for (int document = 0; document < corpus.documents(); document++) {
        for (int i = corpus.start(document); i < corpus.end(document); i++) {
          int token = corpus.token(i);
          text.append(token == Vocabulary.END_ID ? "\n" : corpus.words().word(token) + " ");
        }
        text.append(blankLines ? "\n" : "");
      }
      AtomicFile.writeText(file, text.toString().repeat(times));
    }
    return file;
  }

  Path test() {
    return plain("test", 1, true);
  }

  /** Trains a recipe in a new process, with any further {@code options}. */
  Program.Cost train(String recipe, String... options) {
    return livelm
        .with("train", plain("train", 1, true), "--dev", source.file("dev"))
        .with("--tokenizer", "whitespace", "--recipe", recipe, "--out", modelFile(recipe, options))
        .with((Object[]) options)
        .run(null, file("output"));
  }

  /** That model's file, which is trained now unless it is there. */
  Path model(String recipe, String... options) {
    if (!Files.exists(modelFile(recipe, options))) {
      train(recipe, options);
    }
    return modelFile(recipe, options);
  }

  private Path modelFile(String recipe, String... options) {
    return file((recipe + String.join("-", options)).replaceAll("[^\\w-]+", "-") + ".livelm");
  }

  static long bytes(Path file) {
    try {
      return Files.size(file);
    } catch (IOException e) {
      throw InputException.of(file, e);
    }
  }
}
