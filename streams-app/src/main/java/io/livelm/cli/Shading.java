package io.livelm.cli;

import java.util.Map;
import picocli.CommandLine.Help.Ansi;

/** Colours a word by how surprising it was, in the dashboard's steps. */
enum Shading {
  OFF,
  ON;

  /** A word is one shade darker for each of these log10 probabilities that it is below. */
  private static final double[] STEPS = {-2, -3, -4, -5};

  /** Black, which suits any theme, on pale yellow to orange. The last two are underlined too. */
  private static final String[] SHADES = {
    "38;5;16;48;5;230", "38;5;16;48;5;223", "4;38;5;16;48;5;215", "1;4;38;5;16;48;5;209"
  };

  private static final String ESCAPE = "\033[";

  /** On in a terminal, unless the usual variables say otherwise. */
  static Shading of(Map<String, String> environment) {
    if (!environment.getOrDefault("NO_COLOR", "").isEmpty()) {
      return OFF;
    }
    boolean forced = !environment.getOrDefault("CLICOLOR_FORCE", "0").matches("0?");
    return forced || Ansi.AUTO.enabled() ? ON : OFF;
  }

  /** {@code word} must be free of control characters. A tentative one is in italics. */
  String word(String word, double logProb, boolean tentative) {
    int shade = 0;
    while (shade < STEPS.length && logProb < STEPS[shade]) {
      shade++;
    }
    String shaded = shade == 0 ? word : styled(SHADES[shade - 1], word);
    return tentative ? styled("3", shaded) : shaded;
  }

  String bold(String text) {
    return styled("1", text);
  }

  String faint(String text) {
    return styled("2", text);
  }

  private String styled(String style, String text) {
    return this == OFF ? text : ESCAPE + style + "m" + text + ESCAPE + "0m";
  }
}
