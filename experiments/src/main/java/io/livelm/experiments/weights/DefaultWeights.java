package io.livelm.experiments.weights;

import io.livelm.modelfile.AtomicFile;
import io.livelm.text.InputException;
import io.livelm.text.TextInput;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;

/**
 * Writes the resources that repair and error probabilities work from without tuning.
 *
 * @param work where the models that it trains are kept
 * @param resources the folder of the package {@code io.livelm} among the library's resources
 */
public record DefaultWeights(
    Path data, Path dictionary, Path work, Path resources, Consumer<String> log) {
  /**
   * Each part uses those before it as the running program has them, so each is a run of its own.
   */
  public enum Part {
    ENGLISH,
    ERRORS,
    REPAIR;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public void write(Part part) {
    try {
      switch (part) {
        case ENGLISH -> writeEnglish();
        case ERRORS ->
            save(
                "confidence/error-probability.gz",
                new ErrorWeightsTrainer(material()).train().toBytes());
        case REPAIR ->
            save("repair/repair.gz", new RepairWeightsTrainer(material(), log).train().toBytes());
      }
    } catch (IOException e) {
      throw InputException.of(resources, e);
    }
  }

  private TrainingMaterial material() throws IOException {
    return new TrainingMaterial(data, Files.createDirectories(work), log);
  }

  private void writeEnglish() throws IOException {
    GeneralEnglish english =
        new GeneralEnglish(
            Stream.of("earnings/train.txt", "wikitext2/train.txt.gz", "novels/train.txt.gz")
                .map(data::resolve)
                .toList(),
            log);
    ByteArrayOutputStream words = new ByteArrayOutputStream();
    try (var out = new DataOutputStream(new GZIPOutputStream(words))) {
      english.write(out);
    }
    ByteArrayOutputStream sounds = new ByteArrayOutputStream();
    try (var out = new DataOutputStream(new GZIPOutputStream(sounds));
        TextInput input = TextInput.open(dictionary, log)) {
      LetterToSoundTrainer.train(input, word -> Math.max(1, 4 * (english.zipf(word) - 3)), out);
    }
    save("english/word-frequencies.gz", words.toByteArray());
    save("english/letter-to-sound.gz", sounds.toByteArray());
  }

  private void save(String name, byte[] bytes) throws IOException {
    Path file = resources.resolve(name);
    Files.createDirectories(file.resolveSibling(""));
    AtomicFile.write(file, channel -> Channels.newOutputStream(channel).write(bytes));
    log.accept("wrote " + file + ", " + bytes.length + " bytes");
  }
}
