package io.livelm.experiments.accuracy;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Draws {@link PositionCurve}s as SVG: a panel for each corpus, each line labelled at its end. */
final class PositionPlot {
  private static final List<String> COLOURS = List.of("#666666", "#c8501e", "#1462a8");
  private static final int PANEL_WIDTH = 500;
  private static final int LEFT = 50;
  private static final int STEP = 42;
  private static final int TOP = 40;
  private static final int BOTTOM = 290;
  private static final int GRID = 50;

  private final Map<String, Map<String, double[]>> panels = new LinkedHashMap<>();
  private final StringBuilder svg = new StringBuilder();

  void add(String corpus, String line, double[] perplexities) {
    panels.computeIfAbsent(corpus, name -> new LinkedHashMap<>()).put(line, perplexities);
  }

  String toSvg() {
    svg.setLength(0);
    element(
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 %d 340' font-family='sans-serif' font-size='12'>",
        PANEL_WIDTH * panels.size());
    element("<title>Perplexity by position in the document</title>");
    element("<rect width='100%%' height='100%%' fill='white'/>");
    int left = LEFT;
    for (Map.Entry<String, Map<String, double[]>> panel : panels.entrySet()) {
      panel(left, panel.getKey(), panel.getValue());
      left += PANEL_WIDTH;
    }
    element("</svg>");
    return svg.toString();
  }

  private void panel(int left, String title, Map<String, double[]> lines) {
    double highest = lines.values().stream().flatMapToDouble(Arrays::stream).max().orElse(GRID);
    int spacing = GRID * (int) Math.ceil(highest / (8 * GRID));
    double top = spacing * Math.ceil(highest / spacing);
    int right = left + STEP * (PositionCurve.ENDS.length - 1);
    element("<text x='%d' y='22' font-weight='bold'>Perplexity on %s</text>", left, title);
    for (int value = 0; value <= top; value += spacing) {
      element("<path d='M%d %.1fH%d' stroke='#dddddd'/>", left, height(value, top), right);
      element(
          "<text x='%d' y='%.1f' text-anchor='end'>%d</text>",
          left - 8, height(value, top) + 4, value);
    }
    for (int i = 0; i < PositionCurve.ENDS.length; i++) {
      String label =
          i + 1 < PositionCurve.ENDS.length ? Integer.toString(PositionCurve.ENDS[i]) : "more";
      element(
          "<text x='%d' y='%d' text-anchor='middle'>%s</text>",
          left + STEP * i, BOTTOM + 18, label);
    }
    element(
        "<text x='%d' y='%d' text-anchor='middle'>tokens into the document, up to</text>",
        (left + right) / 2, BOTTOM + 38);
    int colour = 0;
    for (Map.Entry<String, double[]> line : lines.entrySet()) {
      line(left, top, line.getKey(), line.getValue(), COLOURS.get(colour++ % COLOURS.size()));
    }
  }

  private void line(int left, double top, String name, double[] values, String colour) {
    StringBuilder points = new StringBuilder();
    for (int i = 0; i < values.length; i++) {
      points.append(
          String.format(Locale.ROOT, "%d,%.1f ", left + STEP * i, height(values[i], top)));
    }
    element(
        "<polyline points='%s' fill='none' stroke='%s' stroke-width='2'/>",
        points.toString().strip(), colour);
    int last = values.length - 1;
    element(
        "<text x='%d' y='%.1f' fill='%s'>%s</text>",
        left + STEP * last + 8, height(values[last], top) + 4, colour, name);
  }

  private static double height(double value, double top) {
    return BOTTOM - (BOTTOM - TOP) * value / top;
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is no dependency of ours.
  private void element(String format, Object... values) {
    svg.append(String.format(Locale.ROOT, format, values)).append('\n');
  }
}
