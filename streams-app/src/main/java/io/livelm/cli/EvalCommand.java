package io.livelm.cli;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.livelm.adapt.ComponentScore;
import io.livelm.adapt.LanguageModel;
import io.livelm.adapt.Totals;
import io.livelm.adapt.WordScore;
import io.livelm.report.Evaluation;
import io.livelm.report.SentenceTotals;
import io.livelm.transcripts.TranscriptReader;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "eval", description = "Measure a model's perplexity on text.")
final class EvalCommand implements Runnable {
  /** Text from another domain has up to about a tenth of its words unknown. */
  private static final double SUSPICIOUS_OOV_RATE = 0.2;

  private static final ObjectMapper JSON = new ObjectMapper();

  @Spec private CommandSpec spec;
  @Mixin private FormatOptions format;
  @Mixin private ModelOption modelOption;

  @Parameters(
      arity = "1..*",
      paramLabel = "CORPUS",
      description = "Files, folders, or - for standard input.")
  private List<Path> corpus;

  @Option(names = "--json", description = "Print JSON.")
  private boolean json;

  @Option(names = "--per-document", description = "Also report each document.")
  private boolean perDocument;

  @Option(
      names = "--per-sentence",
      description =
          "First print a line for each sentence: its log probability, tokens and unknown words.")
  private boolean perSentence;

  @Option(
      names = "--components",
      description =
          "First print a line for each word, with each component's probability and weight.")
  private boolean components;

  private SentenceTotals sentences = new SentenceTotals("");

  @Override
  public void run() {
    Consumer<String> warnings =
        warning -> spec.commandLine().getErr().println("warning: " + warning);
    LanguageModel model = modelOption.open(warnings);
    NumeralNote note = new NumeralNote(model, warnings);
    BiConsumer<String, WordScore> listener = (name, word) -> note.see(word.word(), word.oov());
    listener = components ? listener.andThen(this::printWord) : listener;
    listener = perSentence ? listener.andThen(this::printSentence) : listener;
    Evaluation evaluation = new Evaluation(model, listener);
    corpus.forEach(
        path -> TranscriptReader.readCorpus(path, format.options(), evaluation, warnings));
    Totals totals = evaluation.totals();
    if (totals.position() == 0) {
      warnings.accept("the text has no words");
    } else if (totals.oovs() > SUSPICIOUS_OOV_RATE * totals.position()) {
      warnings.accept(
          100 * totals.oovs() / totals.position()
              + "% of the tokens are unknown to the model, and perplexity leaves them out. Check that"
              + " the text's letter case and punctuation suit the model's tokenizer, which is "
              + model.tokenizer());
    }
    if (json) {
      out().println(toJson(evaluation));
    } else {
      print(evaluation);
    }
  }

  private ObjectNode toJson(Evaluation evaluation) {
    ObjectNode result = JSON.createObjectNode().put("documents", evaluation.documents().size());
    put(result, evaluation.totals(), evaluation.totalsWithOovs());
    evaluation.componentPerplexities().forEach(result.putObject("components")::put);
    if (perDocument) {
      ArrayNode list = result.putArray("perDocument");
      evaluation
          .documents()
          .forEach(
              each ->
                  put(
                      list.addObject().put("document", each.name()),
                      each.totals(),
                      each.withOovs()));
    }
    return result;
  }

  private static void put(ObjectNode node, Totals totals, Totals withOovs) {
    node.put("tokens", totals.tokens())
        .put("oovs", totals.oovs())
        .put("perplexity", totals.perplexity())
        .put("staticPerplexity", totals.staticPerplexity())
        .put("perplexityWithOovs", withOovs.perplexity())
        .put("staticPerplexityWithOovs", withOovs.staticPerplexity());
  }

  private void print(Evaluation evaluation) {
    if (perDocument) {
      String row = "%10s %8s %11s %9s  %s%n";
      out().format(Locale.ROOT, row, "tokens", "unknown", "perplexity", "static", "document");
      for (Evaluation.Result each : evaluation.documents()) {
        Totals sums = each.totals();
        out()
            .format(
                Locale.ROOT,
                row,
                sums.tokens(),
                sums.oovs(),
                number(sums.perplexity()),
                number(sums.staticPerplexity()),
                each.name());
      }
      out().println();
    }
    Totals totals = evaluation.totals();
    line("documents", evaluation.documents().size());
    line("tokens", totals.tokens());
    line("unknown words", totals.oovs());
    line("perplexity", number(totals.perplexity()));
    line("static perplexity", number(totals.staticPerplexity()));
    if (totals.oovs() > 0) {
      out().println("\ncounting the unknown words too");
      line("  adaptive", number(evaluation.totalsWithOovs().perplexity()));
      line("  static", number(evaluation.totalsWithOovs().staticPerplexity()));
    }
    out().println("\neach component alone (a cache: with the static model)");
    evaluation.componentPerplexities().forEach((name, value) -> line("  " + name, number(value)));
  }

  private void printWord(String document, WordScore word) {
    if (json) {
      ObjectNode node = JSON.valueToTree(word);
      out().println(JSON.createObjectNode().put("document", document).<ObjectNode>setAll(node));
      return;
    }
    out().format(Locale.ROOT, "%-16s %8.4f", word.word(), word.logProb());
    for (ComponentScore part : word.components()) {
      out().format(Locale.ROOT, "  %s %.3g x %.3f", part.name(), part.probability(), part.weight());
    }
    out().println();
  }

  private void printSentence(String document, WordScore word) {
    sentences = word.position() == 0 ? new SentenceTotals(document) : sentences;
    sentences
        .add(word.word(), word.logProb(), word.staticLogProb(), word.oov())
        .map(
            each ->
                json
                    ? JSON.valueToTree(each).toString()
                    : String.format(
                        Locale.ROOT,
                        "%10.4f %4d tokens %3d unknown  %s",
                        each.logProb(),
                        each.tokens(),
                        each.oovs(),
                        each.text()))
        .ifPresent(out()::println);
  }

  private void line(String label, Object value) {
    out().format(Locale.ROOT, "%-20s %10s%n", label, value);
  }

  private static String number(@Nullable Double value) {
    return value == null ? "none" : String.format(Locale.ROOT, "%.2f", value);
  }

  private PrintWriter out() {
    return spec.commandLine().getOut();
  }
}
