package io.livelm.experiments.plot;

import java.util.Locale;

/** Elements of SVG. */
public final class Svg {
  private Svg() {}

  /** {@code anchor} is start, middle or end. */
  public static String text(double x, double y, String anchor, String words) {
    String escaped = words.replace("&", "&amp;").replace("<", "&lt;");
    return String.format(
        Locale.ROOT, "<text x='%.1f' y='%.1f' text-anchor='%s'>%s</text>", x, y, anchor, escaped);
  }
}
