package io.livelm.cli;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.livelm.avro.Kind;
import io.livelm.avro.ScoredWord;
import io.livelm.avro.Scores;
import io.livelm.report.SentenceTotals;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Prints a line of JSON for each sentence of the finals, as it was first scored. */
final class SentencePrinter {
  private static final ObjectMapper JSON = new ObjectMapper();

  private final Terminal terminal;
  private final Map<List<String>, SentenceTotals> open = new HashMap<>();

  SentencePrinter(Terminal terminal) {
    this.terminal = terminal;
  }

  void print(Scores scores) {
    if (scores.getKind() != Kind.FINAL && scores.getKind() != Kind.END) {
      return;
    }
    List<String> key = Arrays.asList(scores.getUser(), scores.getDocument());
    SentenceTotals totals =
        open.computeIfAbsent(key, unused -> new SentenceTotals(scores.getDocument()));
    for (ScoredWord word : scores.getWords()) {
      totals
          .add(word.getWord(), word.getLogProb(), word.getStaticLogProb(), word.getOov())
          .map(JSON::<ObjectNode>valueToTree)
          .ifPresent(line -> terminal.print(line.put("user", scores.getUser()).toString()));
    }
    if (scores.getKind() == Kind.END) {
      open.remove(key);
    }
  }
}
