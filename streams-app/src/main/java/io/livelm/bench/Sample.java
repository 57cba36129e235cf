package io.livelm.bench;

import io.livelm.modelfile.AtomicFile;
import io.livelm.text.Corpus;
import io.livelm.text.CorpusFolder;
import io.livelm.text.InputException;
import io.livelm.text.Tokenizer;
import io.livelm.text.Vocabulary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A corpus to measure on, and the folder for the models and other files that are made from it. */
final class Sample {
  final String name;
  private final CorpusFolder source;
  private final Path work;
  private final Program livelm;

  Sample(Path folder, Path workspace, Program livelm) {
    source = new CorpusFolder(folder);
    source.checkWhole();
    name = String.valueOf(folder.toAbsolutePath().normalize().getFileName());
    this.livelm = livelm;
    try {
      work = Files.createDirectories(workspace.resolve(name));
    } catch (IOException e) {
      throw InputException.of(workspace, e);
    }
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
