package io.livelm.reduced;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ZipfCurveTest {
  private static ZipfCurve powerLaw(int first, double slope, int ranks) {
    return new ZipfCurve(
        IntStream.rangeClosed(1, ranks).map(rank -> (int) (first * Math.pow(rank, slope))));
  }

  @Test
  void slope_ofAPowerLaw_isItsExponent() {
    assertThat(powerLaw(1_000_000, -1, 5000).slope()).hasValueCloseTo(-1.0, within(1e-3));
    assertThat(powerLaw(1_000_000, -0.5, 30).slope()).hasValueCloseTo(-0.5, within(1e-3));
  }

  @Test
  void slope_ofOnePhrase_isNone() {
    assertThat(powerLaw(9, -1, 1).slope()).isEmpty();
  }

  @Test
  void draw_twoCurves_marksEachAndWhereTheyMeet() {
    assertThat(ZipfPlot.draw(List.of(powerLaw(10, -1, 10), powerLaw(3, 0, 5))))
        .containsExactly(
            "    count |",
            "       10 |11",
            "          |",
            "          |  11",
            "          |2222****",
            "          |",
            "        1 |        111",
            "          +-----------",
            "     rank  1         10");
  }
}
