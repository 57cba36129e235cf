package io.livelm.transcripts;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How a table is laid out, as its first lines show.
 *
 * @param skipped the lines with text above the first row: a title and the header
 * @param header the columns' names, or none
 * @param text the column that has the words, from 0, or -1 if that is not known
 * @param firstRow the first row's cells
 */
record TableLayout(
    char separator, int skipped, List<String> header, int text, List<String> firstRow) {
  private static final List<Character> SEPARATORS = List.of('\t', ',', ';', '|');
  private static final int MAX_TITLE_LINES = 8;
  private static final int MAX_ROWS = 50;

  private static final List<String> TEXT_COLUMNS =
      List.of(
          "text",
          "transcript",
          "transcription",
          "sentence",
          "utterance",
          "rawtext",
          "rawtranscription",
          "normalizedtext",
          "wrd",
          "word",
          "token");

  private static final Pattern NAME =
      Pattern.compile("|[\\p{L}_#][\\p{L}\\p{M}\\d_ ()/.:#%-]{0,40}(?<!\\.)");

  /** A number, time, id or path: what no sentence is. */
  private static final Pattern DATUM = Pattern.compile("(?=\\S*[\\d_])[!-~]++|[-\\d:., TZ+/]++");

  private static final Pattern LABEL = Pattern.compile("(?:\\d++[.,]\\d++\t){2}[^\t]*+\t?");

  /** What numbers a paragraph or an item of a list. */
  private static final Pattern BULLET =
      Pattern.compile("\\(?\\w{1,4}[.)]|[\\d.]*+(?<=\\.)|\\W?|.*:");

  /** The layout, or null if the file is no table. */
  static @Nullable TableLayout of(Head head) {
    List<String> lines =
        head.rawLines().stream()
            .filter(line -> !Punctuation.isBlank(line))
            .limit(MAX_ROWS)
            .toList();
    String field = head.options().field();
    boolean told = field != null || head.options().format() != null;
    List<String> wanted = field == null ? TEXT_COLUMNS : List.of(key(field));
    for (int i = 0; i < Math.min(lines.size(), MAX_TITLE_LINES + 1); i++) {
      for (char separator : SEPARATORS) {
        List<String> cells = Cells.of(lines.get(i), separator);
        int text = column(cells, wanted);
        List<String> next = i + 1 < lines.size() ? Cells.of(lines.get(i + 1), separator) : cells;
        if (text >= 0
            && cells.size() > 1
            && (told || isHeader(lines.get(i), cells, next, separator))) {
          return new TableLayout(separator, i + 1, cells, text, next);
        }
      }
    }
    if (told && !lines.isEmpty() && column(Cells.of(lines.get(0), ','), wanted) == 0) {
      return new TableLayout('\t', 1, Cells.of(lines.get(0), ','), 0, List.of());
    }
    for (int title = 0; title < Math.min(3, lines.size()); title++) {
      for (char separator : SEPARATORS) {
        TableLayout layout =
            byShape(lines.subList(title, lines.size()), title, separator, field, told);
        if (layout != null) {
          return layout;
        }
      }
    }
    return null;
  }

  private static boolean isHeader(
      String line, List<String> cells, List<String> next, char separator) {
    // Prose has commas too, but they have a space after them.
    boolean spaced = separator == ',' && line.contains(", ");
    return areNames(cells)
        && (spaced
            ? !next.equals(cells) && next.stream().anyMatch(cell -> DATUM.matcher(cell).matches())
            : next.size() > 1);
  }

  private static boolean areNames(List<String> cells) {
    return cells.stream()
        .allMatch(cell -> NAME.matcher(cell).matches() && cell.split(" ", -1).length <= 4);
  }

  /** A table shows by rows of one length, where prose has separators here and there. */
  private static @Nullable TableLayout byShape(
      List<String> lines, int title, char separator, @Nullable String field, boolean told) {
    List<List<String>> all = lines.stream().map(line -> Cells.of(line, separator)).toList();
    List<String> first = all.get(0);
    List<List<String>> rows = all.stream().filter(row -> row.size() == first.size()).toList();
    if (first.size() < 2) {
      return null;
    }
    List<List<String>> body = rows.subList(Math.min(1, rows.size() - 1), rows.size());
    int data = dataColumn(body);
    boolean headed =
        areNames(first)
            && rows.size() > 1
            && (data < 0 ? !areNames(body.get(0)) : !DATUM.matcher(first.get(data)).matches());
    boolean tight =
        !lines.get(0).contains(separator + " ") && !lines.get(0).matches(".* \\S*\\d,\\d{3}\\b.*");
    boolean table =
        separator == '\t'
            ? rows.size() >= 0.8 * all.size() && hasTwoFullColumns(rows)
            : tight
                && (rows.size() >= 0.6 * all.size() || isDatumFirst(all))
                && (data >= 0
                    || (isAscii(first)
                        && (headed || (rows.size() > 2 && rows.size() == all.size()))));
    if (!(told ? rows.size() >= 0.5 * all.size() : table && all.size() > 1 + title)) {
      return null;
    }
    int text = -1;
    if (field != null && field.matches("[1-9]\\d{0,3}")) {
      text = Integer.parseInt(field) - 1;
    } else if (field == null && !headed && separator == '\t' && isLabelTrack(rows)) {
      text = 2;
    }
    return new TableLayout(
        separator,
        title + (headed ? 1 : 0),
        headed ? first : List.of(),
        text,
        headed ? body.get(0) : first);
  }

  private static boolean isAscii(List<String> cells) {
    return cells.stream().allMatch(cell -> cell.chars().allMatch(c -> c < 0x250));
  }

  private static boolean isDatumFirst(List<List<String>> rows) {
    return rows.stream()
        .skip(1)
        .allMatch(row -> row.size() > 1 && DATUM.matcher(row.get(0)).matches());
  }

  private static int dataColumn(List<List<String>> rows) {
    return IntStream.range(0, rows.get(0).size())
        .filter(
            i ->
                rows.stream()
                        .filter(
                            row -> row.get(i).length() < 300 && DATUM.matcher(row.get(i)).matches())
                        .count()
                    >= 0.8 * rows.size())
        .findFirst()
        .orElse(-1);
  }

  /** Tabs that only indent, end a line or follow a bullet make no table. */
  private static boolean hasTwoFullColumns(List<List<String>> rows) {
    return rows.stream()
            .filter(
                row ->
                    row.stream()
                            .filter(cell -> cell.length() > 80 || !BULLET.matcher(cell).matches())
                            .count()
                        > 1)
            .count()
        > 0.5 * rows.size();
  }

  /** Audacity's labels: a start, an end and a text. */
  private static boolean isLabelTrack(List<List<String>> rows) {
    return rows.stream()
        .allMatch(row -> row.size() < 5 && LABEL.matcher(String.join("\t", row)).matches());
  }

  int columns() {
    return (header.isEmpty() ? firstRow : header).size();
  }

  /** The first of the columns called by one of {@code names}, or -1. */
  int column(String... names) {
    return column(header, List.of(names));
  }

  private static int column(List<String> cells, List<String> names) {
    List<String> keys = cells.stream().map(cell -> cell.length() > 200 ? "" : key(cell)).toList();
    return names.stream().mapToInt(keys::indexOf).filter(i -> i >= 0).findFirst().orElse(-1);
  }

  private static String key(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[ _()-]", "");
  }
}
