package io.livelm.reduced;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Zipf curves as text, both axes logarithmic. The nth curve is drawn with the digit n. */
final class ZipfPlot {
  private static final int COLUMNS_A_DECADE = 10;
  private static final int ROWS_A_DECADE = 5;
  private static final int MARGIN = 9;
  private static final char OVERLAP = '*';

  private ZipfPlot() {}

  static List<String> draw(List<ZipfCurve> curves) {
    int ranks = curves.stream().mapToInt(ZipfCurve::ranks).max().orElse(0);
    int highest = curves.stream().mapToInt(curve -> curve.frequency(1)).max().orElse(0);
    int columns = 1 + step(ranks, COLUMNS_A_DECADE);
    char[][] cells = new char[1 + step(highest, ROWS_A_DECADE)][columns];
    Arrays.stream(cells).forEach(row -> Arrays.fill(row, ' '));
    for (int n = 0; n < curves.size(); n++) {
      for (int column = 0; column < columns; column++) {
        int frequency = curves.get(n).frequency(value(column, COLUMNS_A_DECADE));
        if (frequency > 0) {
          char[] row = cells[step(frequency, ROWS_A_DECADE)];
          row[column] = row[column] == ' ' ? (char) ('1' + n) : OVERLAP;
        }
      }
    }
    List<String> lines = new ArrayList<>(List.of(margin("count") + "|"));
    for (int row = cells.length - 1; row >= 0; row--) {
      String label = row % ROWS_A_DECADE == 0 ? Long.toString(value(row, ROWS_A_DECADE)) : "";
      lines.add((margin(label) + "|" + new String(cells[row])).stripTrailing());
    }
    lines.add(margin("") + "+" + "-".repeat(columns));
    StringBuilder axis = new StringBuilder(margin("rank") + " ");
    for (int column = 0; column < columns; column += COLUMNS_A_DECADE) {
      String label = Long.toString(value(column, COLUMNS_A_DECADE));
      axis.append(label).append(" ".repeat(COLUMNS_A_DECADE - label.length()));
    }
    lines.add(axis.toString().stripTrailing());
    return lines;
  }

  private static int step(int value, int stepsPerDecade) {
    return (int) Math.round(stepsPerDecade * Math.log10(Math.max(1, value)));
  }

  private static long value(int step, int stepsPerDecade) {
    return Math.round(Math.pow(10, (double) step / stepsPerDecade));
  }

  private static String margin(String label) {
    return String.format(Locale.ROOT, "%" + MARGIN + "s ", label);
  }
}
