package io.livelm.cli;

import io.livelm.adapt.Document;
import io.livelm.adapt.Generator;
import io.livelm.adapt.LanguageModel;
import io.livelm.text.InputException;
import io.livelm.text.Vocabulary;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "generate", description = "Print random sentences, drawn from a model.")
final class GenerateCommand implements Runnable {
  @Spec private CommandSpec spec;
  @Mixin private ModelOption modelOption;

  @Option(names = "--sentences", paramLabel = "N", description = "How many. Default: 10.")
  private int sentences = 10;

  @Option(
      names = "--history",
      paramLabel = "TEXT",
      description = "Go on from this text, and finish its last sentence if that is open.")
  private String history = "";

  @Option(names = "--seed", paramLabel = "N", description = "Seeds the draws. Default: 1.")
  private long seed = 1;

  @Override
  public void run() {
    if (sentences < 1) {
      throw new InputException("--sentences must be 1 or more");
    }
    Terminal terminal = new Terminal(spec);
    LanguageModel model = modelOption.open(terminal::note);
    Document document = model.newDocument();
    // A tokenizer shows that a sentence has ended only once another word follows.
    List<String> tokens = model.tokenize(history + " Next");
    tokens = tokens.subList(0, tokens.size() - 1);
    tokens.forEach(document::add);
    List<String> line =
        new ArrayList<>(tokens.subList(tokens.lastIndexOf(Vocabulary.END) + 1, tokens.size()));
    Generator generator = new Generator(document, seed);
    for (int i = 0; i < sentences; i++) {
      line.addAll(generator.sentence());
      terminal.print(String.join(" ", line));
      line.clear();
    }
  }
}
