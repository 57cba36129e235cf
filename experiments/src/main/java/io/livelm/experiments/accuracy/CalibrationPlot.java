package io.livelm.experiments.accuracy;

import io.livelm.experiments.plot.Svg;
import io.livelm.tuning.Predictions;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Draws, as SVG, the share of words that were wrong against the probability that they were given.
 */
final class CalibrationPlot {
  private static final int LEFT = 60;
  private static final int BOTTOM = 340;
  private static final int SIDE = 300;

  /** A point of fewer words would be mostly noise. */
  private static final int LEAST_WORDS = 50;

  private static final List<String> COLOURS = List.of("#1462a8", "#c4500f", "#2b7d3b", "#7a3fa0");
  private static final List<String> DASHES = List.of("none", "7 3", "2 3", "9 3 2 3");

  private CalibrationPlot() {}

  static String toSvg(Map<String, Predictions> curves) {
    List<String> svg = new ArrayList<>();
    svg.add(
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 520 390' font-family='sans-serif' font-size='12'>");
    svg.add("<title>Calibration of errorProbability</title>");
    svg.add("<rect width='100%' height='100%' fill='white'/>");
    svg.add(Svg.text(LEFT, 24, "start", "Share of those words that were wrong"));
    for (int fifth = 0; fifth <= 5; fifth++) {
      double at = fifth / 5.0;
      String label = String.format(Locale.ROOT, "%.1f", at);
      svg.add(line(List.of(point(0, at), point(1, at)), "#e4e4e4", "none"));
      svg.add(Svg.text(LEFT - 8, BOTTOM - SIDE * at + 4, "end", label));
      svg.add(Svg.text(LEFT + SIDE * at, BOTTOM + 18, "middle", label));
    }
    svg.add(Svg.text(LEFT + SIDE / 2.0, BOTTOM + 38, "middle", "errorProbability"));
    svg.add(line(List.of(point(0, 0), point(1, 1)), "#aaaaaa", "none"));
    int drawn = 0;
    for (Map.Entry<String, Predictions> curve : curves.entrySet()) {
      List<String> points = new ArrayList<>();
      for (int tenth = 0; tenth < 10; tenth++) {
        Predictions.Bin bin = curve.getValue().bin(tenth);
        if (bin.count() >= LEAST_WORDS) {
          points.add(point(bin.predicted(), bin.observed()));
        }
      }
      String colour = COLOURS.get(drawn % COLOURS.size());
      String dashes = DASHES.get(drawn % DASHES.size());
      double height = 0.9 - 0.07 * drawn++;
      svg.add(line(points, colour, dashes));
      svg.add(line(List.of(point(1.07, height), point(1.18, height)), colour, dashes));
      svg.add(Svg.text(LEFT + 1.21 * SIDE, BOTTOM - SIDE * height + 4, "start", curve.getKey()));
    }
    return String.join("\n", svg) + "\n</svg>\n";
  }

  private static String point(double x, double y) {
    return String.format(Locale.ROOT, "%.1f,%.1f", LEFT + SIDE * x, BOTTOM - SIDE * y);
  }

  private static String line(List<String> points, String colour, String dashes) {
    return String.format(
        Locale.ROOT,
        "<polyline points='%s' fill='none' stroke='%s' stroke-width='1.6' stroke-dasharray='%s'/>",
        String.join(" ", points),
        colour,
        dashes);
  }
}
