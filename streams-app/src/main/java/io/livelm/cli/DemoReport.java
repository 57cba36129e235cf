package io.livelm.cli;

import io.livelm.avro.Scores;
import io.livelm.avro.TextRepair;
import io.livelm.cli.demo.Mishearings;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Prints the answers of the demo's speech, and then what repair and adapting made of it. */
final class DemoReport {
  /** A quick replay scrolls past, so the summary shows this many repairs again. */
  private static final int EXAMPLES = 3;

  private final Mishearings mishearings;
  private final Terminal terminal;
  private final List<TextRepair> restored = new ArrayList<>();
  private int others;

  DemoReport(Mishearings mishearings, Terminal terminal) {
    this.mishearings = mishearings;
    this.terminal = terminal;
  }

  void print(Scores scores) {
    terminal.printText(scores);
    if (scores.getRepairs() != null) {
      for (TextRepair repair : scores.getRepairs()) {
        if (mishearings.includes(repair.getFrom(), repair.getTo())) {
          restored.add(repair);
        } else {
          others++;
        }
      }
    }
  }

  void summarize(Scores last) {
    terminal.print("");
    restored.stream().limit(EXAMPLES).map(Terminal::describe).forEach(terminal::print);
    terminal.print(
        String.format(
            Locale.ROOT,
            "simulated mishearings repaired: %d of %d; other words changed: %d",
            restored.size(),
            mishearings.all().size(),
            others));
    Double adaptive = last.getPerplexity();
    Double fixed = last.getStaticPerplexity();
    if (adaptive != null && fixed != null) {
      terminal.print(
          String.format(
              Locale.ROOT,
              "%,d tokens: perplexity %.1f against the static model's %.1f, %.0f%% %s",
              last.getTokens(),
              adaptive,
              fixed,
              100 * Math.abs(1 - adaptive / fixed),
              adaptive <= fixed ? "lower" : "higher"));
    }
  }
}
