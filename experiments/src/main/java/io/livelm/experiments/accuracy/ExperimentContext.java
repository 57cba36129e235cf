package io.livelm.experiments.accuracy;

import io.livelm.adapt.Ensemble;
import io.livelm.adapt.LanguageModel;
import io.livelm.adapt.WordScore;
import io.livelm.component.Component;
import io.livelm.report.Evaluation;
import io.livelm.text.Corpus;
import io.livelm.text.CorpusFolder;
import io.livelm.text.CorpusReader;
import io.livelm.text.InputException;
import io.livelm.text.TextInput;
import io.livelm.text.Tokenizer;
import io.livelm.text.Vocabulary;
import io.livelm.training.Blending;
import io.livelm.training.Recipe;
import io.livelm.training.Trainer;
import io.livelm.training.TrainingOptions;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** What the experiments share: the data folder, scratch files, and training and testing. */
final class ExperimentContext implements AutoCloseable {
  private final Path data;
  private final Consumer<String> log;
  private final List<Path> scratch = new ArrayList<>();
  private final Map<String, LanguageModel> standards = new HashMap<>();

  ExperimentContext(Path data, Consumer<String> log) {
    this.data = data;
    this.log = log;
  }

  /** A corpus's train, dev or test file, compressed or not. */
  Path file(String corpus, String part) {
    return new CorpusFolder(data.resolve(corpus)).file(part);
  }

  /** Throws if a corpus lacks one of those. */
  void checkWhole(String corpus) {
    new CorpusFolder(data.resolve(corpus)).checkWhole();
  }

  /** The model with one more component, and its weights fitted again. */
  static LanguageModel adding(LanguageModel model, Component added, Blending blending, Corpus dev) {
    return refitted(
        model,
        Stream.concat(model.ensemble().components().stream().skip(1), Stream.of(added)).toList(),
        blending,
        dev);
  }

  /** The model's static part with {@code others}, and weights fitted for them. */
  static LanguageModel refitted(
      LanguageModel model, List<Component> others, Blending blending, Corpus dev) {
    Ensemble ensemble = new Ensemble(model.ensemble().first(), others);
    return new LanguageModel(
        model.tokenizer(), Map.of(), ensemble, blending.fit(ensemble, dev, word -> false, 1));
  }

  Path trees(String part) {
    return new CorpusFolder(data.resolve("treebank")).named(part + ".mrg");
  }

  /** A recipe's model of a tokenized corpus, which chapters share. */
  LanguageModel standard(String corpus, Recipe recipe) {
    TrainingOptions options =
        TrainingOptions.defaults().withRecipe(recipe).withTokenizer(Tokenizer.WHITESPACE);
    return standards.computeIfAbsent(
        recipe + " on " + corpus,
        what -> train(what, file(corpus, "train"), file(corpus, "dev"), options));
  }

  LanguageModel train(String what, Path corpus, Path dev, TrainingOptions options) {
    log.accept("training " + what);
    return Trainer.train(List.of(corpus), List.of(dev), options, step -> {});
  }

  Evaluation test(LanguageModel model, Path text, Consumer<WordScore> listener) {
    Evaluation evaluation = new Evaluation(model, (document, score) -> listener.accept(score));
    CorpusReader.read(text, evaluation, log);
    return evaluation;
  }

  Evaluation test(LanguageModel model, Path text) {
    return test(model, text, score -> {});
  }

  Corpus read(List<Path> files, Tokenizer tokenizer) {
    return Corpus.read(files, tokenizer, log);
  }

  /** A file of the commonest words of some text. */
  Path vocabulary(List<Path> files, Tokenizer tokenizer, int size) {
    List<String> words = read(files, tokenizer).wordsByCount();
    return write(
        out -> out.write(String.join("\n", words.subList(0, Math.min(size, words.size())))));
  }

  /** A file of about {@code words} words: the same share from the start of every document. */
  Path sample(Path file, int words) {
    Corpus corpus = read(List.of(file), Tokenizer.WHITESPACE);
    double share = (double) words / (corpus.size() - corpus.counts()[Vocabulary.END_ID]);
    return write(
        out -> {
          for (int document = 0; document < corpus.documents(); document++) {
            int start = corpus.start(document);
            double stop = start + share * (corpus.end(document) - start);
            for (int i = start; i < corpus.end(document); i++) {
              boolean ends = corpus.token(i) == Vocabulary.END_ID;
              out.write(ends ? "\n" : corpus.words().word(corpus.token(i)) + " ");
              if (ends && i >= stop) {
                break;
              }
            }
            out.write("\n");
          }
        });
  }

  /** A file of the first lines of another, about {@code words} words in all. */
  Path head(Path file, int words) {
    return write(
        out -> {
          try (TextInput input = TextInput.open(file, log)) {
            int written = 0;
            for (String line = input.readLine();
                line != null && written < words;
                line = input.readLine()) {
              out.write(line + "\n");
              written += Tokenizer.WHITESPACE.tokenize(line).size();
            }
          }
        });
  }

  interface Content {
    void writeTo(Writer out) throws IOException;
  }

  Path write(Content content) {
    try {
      Path file = Files.createTempFile("livelm-accuracy", ".txt");
      scratch.add(file);
      try (Writer out = Files.newBufferedWriter(file)) {
        content.writeTo(out);
      }
      return file;
    } catch (IOException e) {
      throw InputException.of("a temporary file", e);
    }
  }

  @Override
  public void close() {
    for (Path file : scratch) {
      try {
        Files.delete(file);
      } catch (IOException e) {
        log.accept("could not delete " + file);
      }
    }
  }
}
