package io.livelm.experiments.weights;

import io.livelm.adapt.LanguageModel;
import io.livelm.repair.HintFile;
import io.livelm.repair.Hypothesis;
import io.livelm.text.TextInput;
import io.livelm.text.Tokenizer;
import io.livelm.training.Recipe;
import io.livelm.training.Trainer;
import io.livelm.training.TrainingOptions;
import io.livelm.tuning.HeardDocument;
import io.livelm.tuning.HeardDocument.Pair;
import io.livelm.tuning.HeardReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * The dev transcripts that the default weights are fitted to, and models of several kinds to read
 * them with, so that the weights suit any model.
 */
final class TrainingMaterial {
  /** Microsoft's is left out, to show what the weights do for a recognizer that they never saw. */
  static final List<String> CALL_RECOGNIZERS =
      List.of("amazon", "google", "speechmatics", "rev-espnet", "rev-kaldi");

  /** So are Deepgram's and Canary's. */
  static final List<String> CONSULTATION_RECOGNIZERS = List.of("assemblyai", "parakeet", "whisper");

  private static final int FLAWLESS_SENTENCES = 6000;
  private static final int SENTENCES_EACH = 250;

  final LanguageModel spoken;
  final LanguageModel whitespace;
  final LanguageModel ngram;
  final LanguageModel small;
  final LanguageModel otherDomain;

  private final Path data;
  private final Path work;
  private final Consumer<String> log;

  TrainingMaterial(Path data, Path work, Consumer<String> log) {
    this.data = data;
    this.work = work;
    this.log = log;
    spoken = model("spoken", "earnings/train.txt", TrainingOptions.defaults());
    whitespace =
        model(
            "whitespace",
            "earnings/train.txt",
            TrainingOptions.defaults().withTokenizer(Tokenizer.WHITESPACE));
    ngram =
        model("ngram", "earnings/train.txt", TrainingOptions.defaults().withRecipe(Recipe.NGRAM));
    small = model("small", "consultations/train.txt", TrainingOptions.defaults());
    otherDomain =
        model(
            "other-domain",
            "wikitext2/train.txt.gz",
            TrainingOptions.defaults().withRecipe(Recipe.NGRAM).withOrder(3));
  }

  private LanguageModel model(String name, String corpus, TrainingOptions options) {
    Path file = work.resolve(name + ".livelm");
    if (!Files.exists(file)) {
      log.accept("training the model " + name);
      List<Path> dev =
          corpus.startsWith("earnings") ? List.of(data.resolve("earnings/dev.txt")) : List.of();
      Trainer.train(List.of(data.resolve(corpus)), dev, options, line -> {}).save(file);
    }
    return LanguageModel.open(file, log);
  }

  List<HeardDocument> heard(String corpus, String recognizer) {
    return HeardReader.read(data.resolve(corpus + "/dev/" + recognizer + ".jsonl.gz"), log);
  }

  /** The start of a corpus as a recognizer would hear it that made no error. */
  List<HeardDocument> flawless(String corpus) {
    List<Pair> sentences = new ArrayList<>();
    try (TextInput input = TextInput.open(data.resolve(corpus), log)) {
      for (String line = input.readLine();
          line != null && sentences.size() < FLAWLESS_SENTENCES;
          line = input.readLine()) {
        for (String sentence : line.split("(?<=[.?!]) ", -1)) {
          if (!sentence.isBlank()) {
            sentences.add(new Pair(Hypothesis.sentence(sentence), sentence));
          }
        }
      }
    }
    List<HeardDocument> documents = new ArrayList<>();
    for (int from = 0; from + SENTENCES_EACH <= sentences.size(); from += SENTENCES_EACH) {
      documents.add(
          new HeardDocument(corpus + from, sentences.subList(from, from + SENTENCES_EACH)));
    }
    return documents;
  }

  List<String> hints(String name) {
    return HintFile.read(data.resolve("calls/" + name), log);
  }

  /** The models for a corpus, each as often as it should be drawn. */
  List<LanguageModel> modelsFor(String corpus) {
    return corpus.equals("calls")
        ? List.of(spoken, whitespace, spoken, ngram, spoken, whitespace, otherDomain, spoken, small)
        : List.of(spoken, small, ngram, whitespace, small);
  }
}
