package io.livelm.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.livelm.avro.Alert;
import io.livelm.avro.AlertKind;
import io.livelm.avro.Kind;
import io.livelm.avro.ScoredWord;
import io.livelm.avro.Scores;
import io.livelm.avro.TextRepair;
import io.livelm.schemas.JsonWriter;
import io.livelm.text.Vocabulary;
import java.io.PrintWriter;
import java.util.Locale;
import org.apache.avro.generic.IndexedRecord;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;

/** A streaming command's two outputs. Each line appears at once, and none can move the cursor. */
public final class Terminal {
  /** Standard output takes no more: its disk is full, or its reader has gone. */
  static final class ClosedException extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  private final PrintWriter out;
  private final PrintWriter err;
  private final Shading shading;

  public Terminal(CommandSpec command) {
    out = command.commandLine().getOut();
    err = command.commandLine().getErr();
    shading = Shading.of(((Main) command.root().userObject()).environment());
  }

  /** Writes progress or a warning to standard error. */
  public void note(String message) {
    err.println("livelm: " + plain(message));
  }

  public void print(String line) {
    write(plain(line));
  }

  private void write(String line) {
    out.print(line);
    out.print('\n');
    if (out.checkError()) {
      throw new ClosedException();
    }
  }

  void printJson(IndexedRecord record) {
    print(new String(JsonWriter.write(record), UTF_8));
  }

  /**
   * Prints the document, its two perplexities, and each word, shaded, with its log probability.
   * Each repair follows on a line of its own.
   */
  void printText(Scores scores) {
    String name = name(scores.getUser(), scores.getDocument());
    switch (scores.getKind()) {
      case ERASE -> print(scores.getUser() + "  erased");
      case HINTS -> print(name + "  hints taken");
      default -> write(plain(name) + scored(scores));
    }
    if (scores.getRepairs() != null) {
      String lead = name + (scores.getKind() == Kind.PARTIAL ? "  partial: " : "  ");
      scores.getRepairs().forEach(each -> write(shading.bold(plain(lead + describe(each)))));
    }
  }

  static String describe(TextRepair repair) {
    return String.format(
        Locale.ROOT,
        "repaired \"%s\" -> \"%s\" (%s, %d%% sure)",
        repair.getFrom(),
        repair.getTo(),
        repair.getSource(),
        Math.min(99, Math.round(100 * repair.getProbability())));
  }

  void printText(Alert alert) {
    print(
        String.format(
            Locale.ROOT,
            "%s  %s %s at token %d: %s (threshold %s)",
            name(alert.getUser(), alert.getDocument()),
            alert.getKind(),
            alert.getState().name().toLowerCase(Locale.ROOT),
            alert.getPosition(),
            figure(alert.getKind(), alert.getValue()),
            figure(alert.getKind(), alert.getThreshold())));
  }

  private static String figure(AlertKind kind, @Nullable Double value) {
    return switch (kind) {
      case HIGH_OOV_RATE -> percent(value);
      case REPETITION -> value == null ? "-" : value.longValue() + " words";
      case HIGH_PERPLEXITY, LOW_PERPLEXITY, OTHER -> decimal(value);
    };
  }

  private static String name(@Nullable String user, String document) {
    return user == null ? document : user + "/" + document;
  }

  private static String percent(@Nullable Double share) {
    return share == null ? "-" : decimal(100 * share) + "%";
  }

  private String scored(Scores scores) {
    StringBuilder line = new StringBuilder();
    line.append("  perplexity ").append(decimal(scores.getPerplexity()));
    line.append(" (static ").append(decimal(scores.getStaticPerplexity())).append(") ");
    if (scores.getKind() == Kind.PARTIAL) {
      line.append(" partial:");
    } else if (scores.getKind() == Kind.CORRECTION) {
      line.append(" segment ").append(scores.getSegment()).append(" corrected:");
    }
    for (ScoredWord word : scores.getWords()) {
      if (!word.getWord().equals(Vocabulary.END) || scores.getWords().size() == 1) {
        String text = plain(word.getWord()) + (word.getOov() ? "*" : "");
        line.append(' ');
        line.append(shading.word(text, word.getLogProb(), scores.getKind() == Kind.PARTIAL));
        line.append(shading.faint("[" + decimal(word.getLogProb()) + "]"));
      }
    }
    if (scores.getAlternatives() != null && !scores.getAlternatives().isEmpty()) {
      line.append(" (alternative ").append(scores.getAlternatives().get(0).getIndex() + 1);
      line.append(" of ").append(scores.getAlternatives().size()).append(')');
    }
    return scores.getKind() == Kind.END ? line + " END" : line.toString();
  }

  static String decimal(@Nullable Double value) {
    return value == null ? "-" : String.format(Locale.ROOT, "%.1f", value);
  }

  /** Escapes control characters in a way that is also valid within a JSON string. */
  private static String plain(String text) {
    StringBuilder escaped = new StringBuilder();
    int copied = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      boolean reordersText = (c >= 0x202A && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069);
      if (Character.isISOControl(c) || reordersText) {
        escaped.append(text, copied, i).append(String.format(Locale.ROOT, "\\u%04x", (int) c));
        copied = i + 1;
      }
    }
    return copied == 0 ? text : escaped.append(text, copied, text.length()).toString();
  }
}
