package io.livelm.transcripts;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Splits a table's row into cells. Quotes follow RFC 4180 where they can. But Common Voice and
 * whisper.cpp do not escape theirs, so a quote closes a cell only at the cell's end, and between
 * tabs one that is not closed there is just a character, unless the row lacks cells.
 */
final class Cells {
  private static final int MAX_QUOTED_CHARS = 1 << 20;

  private Cells() {}

  /** For a first look, in which a row does not go on in the next line. */
  static List<String> of(String line, char separator) {
    return requireNonNullElse(of(line, separator, 0, () -> "\""), List.of(line));
  }

  /**
   * The cells, stripped, or null if a quote is never closed.
   *
   * @param more gives the next line, or null after the last
   */
  static @Nullable List<String> of(
      String row, char separator, int columns, Supplier<@Nullable String> more) {
    List<String> cells = new ArrayList<>();
    String line = row;
    for (int at = 0; at <= line.length(); at++) {
      int open = skipSpaces(line, at);
      boolean quoted = line.startsWith("\"", open);
      int close = quoted ? closingQuote(line, open + 1, separator) : -1;
      boolean rowIsShort = quoted && cells.size() + 1 < columns && line.indexOf(separator, at) < 0;
      if (!quoted || (separator == '\t' && close < 0 && !rowIsShort)) {
        int end = endOfCell(line, at, separator);
        cells.add(line.substring(at, end).strip());
        at = end;
        continue;
      }
      StringBuilder cell = new StringBuilder();
      int from = open + 1;
      while (close < 0) {
        cell.append(line, from, line.length()).append(' ');
        line = more.get();
        if (line == null || cell.length() > MAX_QUOTED_CHARS) {
          return null;
        }
        from = 0;
        close = closingQuote(line, 0, separator);
      }
      cells.add(cell.append(line, from, close).toString().replace("\"\"", "\"").strip());
      at = endOfCell(line, close, separator);
    }
    return cells;
  }

  private static int closingQuote(String line, int from, char separator) {
    int limit = separator == '\t' ? endOfCell(line, from, separator) : line.length();
    for (int i = from; i < limit; i++) {
      if (line.startsWith("\"\"", i) || (line.startsWith("\\\"", i) && i + 2 < limit)) {
        i++;
      } else if (line.charAt(i) == '"') {
        int next = skipSpaces(line, i + 1);
        if (next == line.length() || line.charAt(next) == separator) {
          return i;
        }
      }
    }
    return -1;
  }

  private static int endOfCell(String line, int from, char separator) {
    int end = line.indexOf(separator, from);
    return end < 0 ? line.length() : end;
  }

  private static int skipSpaces(String line, int from) {
    int at = from;
    while (at < line.length() && line.charAt(at) == ' ') {
      at++;
    }
    return at;
  }
}
