package io.livelm.cli;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.livelm.report.Description;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "inspect",
    description = "Show a model's recipe, sizes and weights, or what it knows of a word or phrase.")
final class InspectCommand implements Runnable {
  @Spec private CommandSpec spec;
  @Mixin private ModelOption modelOption;

  @Option(
      names = {"--word", "--triggers"},
      paramLabel = "WORD",
      description = "Show what triggers this word, what it triggers, and its class. Repeatable.")
  private List<String> words = List.of();

  @Option(
      names = "--phrase",
      paramLabel = "TEXT",
      description = "Show what a word tree or the like holds for this phrase, or how it is parsed.")
  private @Nullable String phrase;

  @Option(names = "--json", description = "Print JSON.")
  private boolean json;

  @Override
  public void run() {
    PrintWriter out = spec.commandLine().getOut();
    Description description =
        new Description(
            modelOption.open(
                warning -> spec.commandLine().getErr().println("warning: " + warning)));
    Map<String, Object> facts =
        new LinkedHashMap<>(
            words.isEmpty() && phrase == null ? description.ofModel() : description.ofWords(words));
    if (phrase != null) {
      facts.putAll(description.ofPhrase(phrase));
    }
    if (json) {
      out.println(new ObjectMapper().valueToTree(facts).toString());
    } else {
      print(out, "", facts);
    }
  }

  private static void print(PrintWriter out, String indent, Map<?, ?> facts) {
    facts.forEach(
        (name, value) -> {
          if (value instanceof List<?> lines) {
            out.println(indent + name);
            lines.forEach(line -> out.println(indent + "  " + line));
            return;
          }
          if (!(value instanceof Map<?, ?> inner)) {
            out.format(Locale.ROOT, "%-28s %s%n", indent + name, cell(value));
            return;
          }
          out.println(indent + name);
          if (name.equals(Description.WEIGHTS)) {
            printTable(out, indent + "  ", inner);
          } else {
            print(out, indent + "  ", inner);
          }
        });
  }

  /** Prints a map of maps that have the same keys, one of them a row. */
  private static void printTable(PrintWriter out, String indent, Map<?, ?> rows) {
    boolean first = true;
    for (Map.Entry<?, ?> row : rows.entrySet()) {
      Map<?, ?> cells = (Map<?, ?>) row.getValue();
      if (first) {
        printRow(out, "", cells.keySet());
        first = false;
      }
      printRow(out, indent + row.getKey(), cells.values());
    }
  }

  private static void printRow(PrintWriter out, String label, Iterable<?> cells) {
    out.format(Locale.ROOT, "%-20s", label);
    cells.forEach(value -> out.format(Locale.ROOT, "%7s", cell(value)));
    out.println();
  }

  private static String cell(Object value) {
    return value instanceof Float number
        ? String.format(Locale.ROOT, "%.3f", number)
        : value.toString();
  }
}
