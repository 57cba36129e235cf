package io.livelm.cli;

import io.livelm.adapt.Document;
import io.livelm.adapt.LanguageModel;
import io.livelm.adapt.Reordering;
import io.livelm.adapt.Retention;
import io.livelm.text.CorpusReader;
import io.livelm.text.InputException;
import io.livelm.text.Vocabulary;
import io.livelm.transcripts.TranscriptReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "reorder",
    description = "Put each sentence's words in the order that a model finds likeliest.")
final class ReorderCommand implements Runnable {
  private static final int MAX_BEAM = 100_000;

  @Spec private CommandSpec spec;
  @Mixin private FormatOptions format;
  @Mixin private ModelOption modelOption;

  @Parameters(
      arity = "1..*",
      paramLabel = "CORPUS",
      description = "Sentences, scrambled or not: files, folders, or - for standard input.")
  private List<Path> corpus = List.of();

  @Option(
      names = "--beam",
      paramLabel = "N",
      description = "How many partial orders to keep. More is slower and surer. Default: 120.")
  private int beam = 120;

  @Override
  public void run() {
    if (beam < 1 || beam > MAX_BEAM) {
      throw new InputException("--beam must be 1 to " + MAX_BEAM);
    }
    Terminal terminal = new Terminal(spec);
    Sentences sentences = new Sentences(modelOption.open(terminal::note), terminal);
    corpus.forEach(
        path -> TranscriptReader.readCorpus(path, format.options(), sentences, terminal::note));
    sentences.sumUp();
  }

  /** Prints each sentence as it is read. A document adapts to the orders that were found. */
  private final class Sentences implements CorpusReader.Sink {
    private final LanguageModel model;
    private final Terminal terminal;
    private final List<String> words = new ArrayList<>();
    private Document document;
    private int reordered;
    private int unchanged;
    private int tooLong;

    Sentences(LanguageModel model, Terminal terminal) {
      this.model = model;
      this.terminal = terminal;
      document = model.newDocument();
    }

    @Override
    public void startDocument(String name) {
      if (reordered + tooLong > 0) {
        terminal.print("");
      }
    }

    @Override
    public void line(String text) {
      unfinishedLine(text);
      if (!words.isEmpty()) {
        sentence(words);
        words.clear();
      }
    }

    @Override
    public void unfinishedLine(String text) {
      for (String token : model.tokenize(text)) {
        if (token.equals(Vocabulary.END)) {
          sentence(words);
          words.clear();
        } else {
          words.add(token);
        }
      }
    }

    private void sentence(List<String> words) {
      if (words.size() > Reordering.MAX_WORDS) {
        tooLong++;
        terminal.print(String.join(" ", words));
        return;
      }
      // Each step back across the point at which a document forgets would rebuild it.
      if (document.position() + words.size() >= 2 * Retention.SPAN) {
        document = model.newDocument();
      }
      List<String> best = Reordering.best(document, words, beam);
      document.ended(best).forEach(document::add);
      reordered++;
      unchanged += best.equals(words) ? 1 : 0;
      terminal.print(String.join(" ", best));
    }

    @Override
    public void endDocument() {
      document = model.newDocument();
    }

    void sumUp() {
      if (reordered + tooLong == 0) {
        throw new InputException(
            String.join(", ", corpus.stream().map(Path::toString).toList()) + ": no words found");
      }
      if (tooLong > 0) {
        terminal.note(
            "sentences of over " + Reordering.MAX_WORDS + " words, left as they were: " + tooLong);
      }
      if (reordered > 0) {
        terminal.note(
            String.format(
                Locale.ROOT,
                "%d of %d sentences (%.0f%%) came back in the order given",
                unchanged,
                reordered,
                100.0 * unchanged / reordered));
      }
    }
  }
}
