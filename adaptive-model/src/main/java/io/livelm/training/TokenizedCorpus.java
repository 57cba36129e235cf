package io.livelm.training;

import io.livelm.adapt.ArpaModels;
import io.livelm.adapt.OwnWords;
import io.livelm.text.Corpus;
import io.livelm.text.InputException;
import io.livelm.text.Tokenizer;
import io.livelm.text.Vocabulary;
import io.livelm.transcripts.ReadOptions;
import io.livelm.transcripts.TranscriptReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The corpus, cut by the tokenizer that the options name or that suits it and the ARPA files.
 *
 * @param ownWords the words that must be kept whole in spite of the tokenizer, if there can be any
 */
record TokenizedCorpus(Corpus corpus, Tokenizer tokenizer, @Nullable OwnWords ownWords) {
  /** {@code given} has the words of the ARPA files. */
  static TokenizedCorpus read(
      List<Path> paths, Vocabulary given, TrainingOptions options, Consumer<String> warnings) {
    Tokenizer tokenizer = tokenizerFor(given, options);
    boolean arpa = !options.arpaFiles.isEmpty();
    OwnWords own = arpa ? OwnWords.of(given, tokenizer) : null;
    TextSurvey survey =
        new TextSurvey(tokenizer, own == null ? tokenizer::tokenize : own::tokenize);
    Corpus corpus = read(paths, options.reading, survey::tokenize, warnings);
    TextSurvey.Advice advice = survey.advice();
    boolean changeable =
        advice != null
            && options.tokenizer == null
            && !arpa
            && !(options.spoken && advice.tokenizer() == Tokenizer.WHITESPACE);
    if (advice != null && changeable && paths.stream().allMatch(TokenizedCorpus::canBeReadAgain)) {
      warnings.accept(advice.finding() + ", so it is read as with " + advice.flag());
      return new TokenizedCorpus(
          read(paths, options.reading, advice.tokenizer()::tokenize, warnings),
          advice.tokenizer(),
          null);
    } else if (advice != null
        && (options.tokenizer == null || advice.tokenizer() != Tokenizer.SPOKEN_2_UND)) {
      warnings.accept(advice.finding() + "; give " + advice.flag());
    }
    survey.checkCase(ArpaModels.isInCapitals(given), warnings);
    if (survey.keptUnits()) {
      List<String> words = new ArrayList<>(given.words());
      words.addAll(corpus.words().words());
      own = OwnWords.of(new Vocabulary(words), tokenizer);
    }
    return new TokenizedCorpus(corpus, tokenizer, own);
  }

  /** Numbers are spelled out unless the ARPA files have them in digits. */
  private static Tokenizer tokenizerFor(Vocabulary given, TrainingOptions options) {
    if (options.tokenizer != null) {
      return ArpaModels.inCaseOf(given, options.tokenizer);
    }
    boolean arpa = !options.arpaFiles.isEmpty();
    if (arpa && !options.spoken && ArpaModels.tokenizerFor(given) == Tokenizer.WHITESPACE) {
      return Tokenizer.WHITESPACE;
    }
    return ArpaModels.inCaseOf(
        given, ArpaModels.hasNumerals(given) ? Tokenizer.SPOKEN : Tokenizer.SPOKEN_2_EN);
  }

  private static boolean canBeReadAgain(Path path) {
    return !path.toString().equals("-") && (Files.isRegularFile(path) || Files.isDirectory(path));
  }

  /** Cuts other text as the corpus was cut. */
  List<String> tokenize(String text) {
    return ownWords == null ? tokenizer.tokenize(text) : ownWords.tokenize(text);
  }

  static Corpus read(
      List<Path> paths,
      ReadOptions reading,
      Function<String, List<String>> tokenizer,
      Consumer<String> warnings) {
    Corpus corpus =
        Corpus.collect(
            sink ->
                paths.forEach(path -> TranscriptReader.readCorpus(path, reading, sink, warnings)),
            tokenizer);
    if (corpus.size() == 0 && !paths.isEmpty()) {
      String names = paths.stream().map(Path::toString).collect(Collectors.joining(", "));
      throw new InputException(names + ": no words found");
    }
    return corpus;
  }
}
