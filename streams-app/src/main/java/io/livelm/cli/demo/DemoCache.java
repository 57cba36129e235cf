package io.livelm.cli.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.livelm.adapt.LanguageModel;
import io.livelm.text.InputException;
import io.livelm.training.Trainer;
import io.livelm.training.TrainingOptions;
import io.livelm.transcripts.ReadOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The folder that makes the demo's second run quick. It can be deleted at any time. */
public final class DemoCache {
  private final Path folder;

  public DemoCache(Path folder) {
    if (Files.isRegularFile(folder)) {
      throw new InputException(folder + ": is a file, but --cache needs a folder");
    }
    try {
      this.folder = Files.createDirectories(folder);
    } catch (IOException e) {
      throw InputException.of(folder, e);
    }
  }

  /** A model of {@code corpus} with the default options, trained unless the cache has it. */
  public LanguageModel model(String corpus, Consumer<String> log) {
    byte[] digest = sha512(corpus.getBytes(UTF_8));
    Path file = file("demo-" + HexFormat.of().formatHex(digest, 0, 6) + ".livelm");
    if (Files.exists(file)) {
      try {
        LanguageModel model = LanguageModel.open(file, log);
        log.accept("using the model " + file);
        return model;
      } catch (InputException e) {
        log.accept(String.valueOf(e.getMessage()));
      }
    }
    log.accept("training " + file + ", which later runs will reuse");
    Path scratch = newScratchFolder();
    try {
      Path text = Files.writeString(scratch.resolve("corpus.txt"), corpus);
      LanguageModel model =
          Trainer.train(
              List.of(text),
              List.of(),
              TrainingOptions.defaults().withReading(ReadOptions.DEFAULTS.withFormat("text")),
              log);
      model.save(file);
      return model;
    } catch (IOException e) {
      throw InputException.of(scratch, e);
    } finally {
      delete(scratch);
    }
  }

  /** An empty folder, for the caller to {@link #delete}. */
  public Path newScratchFolder() {
    try {
      return Files.createTempDirectory(folder, "scratch-");
    } catch (IOException e) {
      throw InputException.of(folder, e);
    }
  }

  /** Deletes a scratch folder and all that is in it. */
  public static void delete(Path scratch) {
    try (Stream<Path> walk = Files.walk(scratch)) {
      for (Path path : walk.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(path);
      }
    } catch (IOException e) {
      throw InputException.of(scratch, e);
    }
  }

  Path file(String name) {
    return folder.resolve(name);
  }

  static byte[] sha512(byte[] bytes) {
    try {
      return MessageDigest.getInstance("SHA-512").digest(bytes);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
