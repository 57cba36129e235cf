package io.livelm.transcripts;

import io.livelm.text.InputException;
import io.livelm.text.TextInput;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * CSV and TSV, of which one column is speech. A row is a sentence; or a segment, if it has a start
 * and an end; or a word, if the column is called so.
 */
final class Table implements TextFormat {
  private static final int MAX_NAMES_SHOWN = 12;

  @Override
  public String name() {
    return "table";
  }

  @Override
  public boolean recognizes(Head head) {
    TableLayout layout = TableLayout.of(head);
    if (layout == null) {
      return false;
    }
    // Without a column to read, lines of an id or a time and then text are another format's.
    boolean twoColumns = layout.separator() == '\t' && layout.firstRow().size() == 2;
    boolean labelled = layout.firstRow().size() == 3 && layout.firstRow().get(1).endsWith(":");
    return layout.text() >= 0
        || !((twoColumns && layout.header().isEmpty() && new KaldiText().recognizes(head))
            || ((twoColumns || labelled) && new Turns().recognizes(head)));
  }

  @Override
  public void read(Head head, Transcript out) {
    TableLayout layout = TableLayout.of(head);
    if (layout == null || layout.text() < 0) {
      throw new InputException(
          head.input().name() + ": " + refusal(layout, head.options().field()));
    }
    Rows rows = new Rows(layout, out);
    int toSkip = layout.skipped();
    TextInput input = head.input();
    for (String line = input.readLine(); line != null; line = input.readLine()) {
      if (Punctuation.isBlank(line) || (toSkip > 0 && toSkip-- > 0)) {
        continue;
      }
      out.atLine(input.lineNumber());
      List<String> cells = Cells.of(line, layout.separator(), layout.columns(), input::readLine);
      if (cells == null) {
        throw out.error("a quote that opens a cell is never closed");
      } else if (!cells.equals(layout.header()) && !cells.stream().allMatch(String::isEmpty)) {
        rows.add(cells);
      }
    }
    rows.words.finish();
  }

  private static String refusal(@Nullable TableLayout layout, @Nullable String field) {
    if (layout == null) {
      return "is no table with a column of text; name the column with --field";
    }
    String problem =
        field == null
            ? "looks like a table, and it is not known which column has the words"
            : "has no column " + InputException.quote(field);
    if (layout.header().isEmpty()) {
      return problem
          + "; give its number, 1 to "
          + layout.firstRow().size()
          + ", with --field, or read all of the file with --format text";
    }
    String names =
        layout.header().stream().limit(MAX_NAMES_SHOWN).collect(Collectors.joining(", "));
    return problem + "; name one of " + InputException.quote(names) + " with --field";
  }

  private static final class Rows {
    private final TableLayout layout;
    private final Transcript out;
    private final WordRuns words;
    private final int speaker;
    private final int start;
    private final int end;
    private final int mark;
    private final int confidence;
    private final boolean wordEach;
    private @Nullable Boolean milliseconds;

    Rows(TableLayout layout, Transcript out) {
      this.layout = layout;
      this.out = out;
      words = new WordRuns(out::add, 0);
      boolean labels =
          layout.header().isEmpty() && layout.text() == 2 && layout.separator() == '\t';
      speaker = layout.column("speaker", "speakername", "speakerid", "speakerlabel");
      start =
          labels
              ? 0
              : layout.column("start", "starttime", "startms", "starttimestamp", "begin", "ts");
      end = labels ? 1 : layout.column("end", "endtime", "endms", "endtimestamp", "stop", "endts");
      mark = layout.column("punctuation");
      confidence = layout.column("confidence", "probability", "conf");
      wordEach = layout.text() == layout.column("word", "token");
    }

    void add(List<String> cells) {
      if (milliseconds == null) {
        // Whisper and whisper.cpp count whole milliseconds, under these names.
        milliseconds =
            layout.column("startms") >= 0
                || (layout.column("start") >= 0 && cell(cells, end).matches("\\d{3,}|[2-9]0"));
      }
      String text = text(cells);
      String name = cell(cells, speaker).isEmpty() ? null : cell(cells, speaker);
      Double from = seconds(cell(cells, start));
      Double to = seconds(cell(cells, end));
      if (wordEach) {
        words.add(new SpokenWord(text, from, to, ClockTimes.parse(cell(cells, confidence)), name));
        words.mark(cell(cells, mark));
      } else {
        Heard.Ending ending = to == null ? Heard.Ending.SENTENCE : Heard.Ending.BY_MARK;
        out.add(new Heard(text, ending).speaker(name).times(from, to));
      }
    }

    /** A separator within a sentence that is not quoted can be put back only in the last column. */
    private String text(List<String> cells) {
      int columns = layout.columns();
      int full = cells.size();
      while (full > columns && cells.get(full - 1).isEmpty()) {
        full--;
      }
      if (layout.text() >= cells.size()) {
        if (cells.size() == 1 || layout.text() >= columns) {
          out.warnOnce(
              "has no column "
                  + (layout.text() + 1)
                  + ", so this row and any like it are left out");
        }
        return "";
      } else if (full <= columns) {
        return cells.get(layout.text());
      } else if (layout.text() == columns - 1) {
        out.warnOnce("has more cells than there are columns; they are taken for more of its text");
        return String.join(
            layout.separator() == ',' ? ", " : " ", cells.subList(layout.text(), full));
      }
      throw out.error(
          "has " + full + " cells for " + columns + " columns; put quotes around its text");
    }

    private @Nullable Double seconds(String cell) {
      Double time = ClockTimes.parse(cell);
      return time != null && Boolean.TRUE.equals(milliseconds) ? Double.valueOf(time / 1000) : time;
    }

    private static String cell(List<String> cells, int column) {
      return column >= 0 && column < cells.size() ? cells.get(column) : "";
    }
  }
}
