package io.livelm.experiments.bench;

import static io.livelm.experiments.plot.Svg.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Draws perplexity against words a second as SVG. Speed is on a logarithmic scale. */
final class SpeedPlot {
  private static final int LEFT = 50;
  private static final int RIGHT = 520;
  private static final int TOP = 40;
  private static final int BOTTOM = 270;
  private static final int GRID_LINES = 4;

  private record Point(String name, double rate, double perplexity) {}

  private final String corpus;
  private final List<Point> points = new ArrayList<>();

  SpeedPlot(String corpus) {
    this.corpus = corpus;
  }

  void add(String name, double rate, double perplexity) {
    points.add(new Point(name, rate, perplexity));
  }

  String toSvg() {
    var decades = points.stream().mapToDouble(p -> Math.log10(p.rate())).summaryStatistics();
    int first = (int) Math.floor(decades.getMin());
    int last = (int) Math.floor(decades.getMax()) + 1;
    double worst = points.stream().mapToDouble(Point::perplexity).max().orElseThrow();
    int spacing = 10 * (int) Math.ceil(worst / (10 * GRID_LINES));
    double xScale = (double) (RIGHT - LEFT) / (last - first);
    double yScale = (double) (BOTTOM - TOP) / (spacing * GRID_LINES);

    List<String> svg = new ArrayList<>();
    svg.add(
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 600 320' font-family='sans-serif'"
            + " font-size='12'>");
    svg.add("<title>Perplexity against words a second</title>");
    svg.add("<rect width='100%' height='100%' fill='white'/>");
    svg.add(text(LEFT, 22, "start", "Perplexity on " + corpus + " (lower is better)"));
    for (int line = 0; line <= GRID_LINES; line++) {
      double y = BOTTOM - line * spacing * yScale;
      svg.add(
          String.format(Locale.ROOT, "<path d='M%d %.1fH%d' stroke='#dddddd'/>", LEFT, y, RIGHT));
      svg.add(text(LEFT - 8, y + 4, "end", Integer.toString(line * spacing)));
    }
    for (int decade = first; decade <= last; decade++) {
      double x = LEFT + (decade - first) * xScale;
      svg.add(text(x, BOTTOM + 18, "middle", Report.amount(Math.pow(10, decade), "")));
    }
    svg.add(
        text((LEFT + RIGHT) / 2.0, BOTTOM + 38, "middle", "words a second, one thread, text in"));
    for (Point point : points) {
      double x = LEFT + (Math.log10(point.rate()) - first) * xScale;
      double y = BOTTOM - point.perplexity() * yScale;
      svg.add(
          String.format(Locale.ROOT, "<circle cx='%.1f' cy='%.1f' r='5' fill='#1462a8'/>", x, y));
      svg.add(text(x + 9, y + 4, "start", point.name()));
    }
    return String.join("\n", svg) + "\n</svg>\n";
  }
}
