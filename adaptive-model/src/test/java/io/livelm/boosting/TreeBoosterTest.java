package io.livelm.boosting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;

class TreeBoosterTest {
  private static BoostedTrees fit(ToDoubleFunction<float[]> truth, int... trends) {
    Random random = new Random(1);
    Examples examples = new Examples();
    for (int i = 0; i < 20_000; i++) {
      float[] row = {random.nextFloat(), i % 10 == 0 ? BoostedTrees.MISSING : random.nextFloat()};
      examples.add(row, random.nextDouble() < truth.applyAsDouble(row), 1);
    }
    return TreeBooster.fit(
        BoostedTrees.constant(2, 0.5), examples, new TreeBooster.Plan(80, 0.15, 20, trends));
  }

  @Test
  void trees_findTheProbabilitiesOfAnInteraction_andOfAMissingValue() {
    ToDoubleFunction<float[]> truth =
        row -> row[1] < 0 ? 0.5 : (row[0] > 0.3 && row[1] > 0.6) ? 0.9 : 0.1;
    BoostedTrees trees = fit(truth, 0, 0);
    for (float[] row :
        new float[][] {{0.1f, 0.8f}, {0.8f, 0.8f}, {0.8f, 0.3f}, {0.6f, BoostedTrees.MISSING}}) {
      assertThat(trees.probability(row)).isCloseTo(truth.applyAsDouble(row), within(0.08));
    }
  }

  @Test
  void trend_holdsEvenAgainstTheData() {
    BoostedTrees trees = fit(row -> 0.5 + 0.4 * Math.sin(9 * row[0]), 1, 0);
    for (int step = 0; step < 100; step++) {
      assertThat(trees.logOdds(new float[] {(step + 1) / 100f, 0.5f}))
          .isGreaterThanOrEqualTo(trees.logOdds(new float[] {step / 100f, 0.5f}));
    }
  }

  @Test
  void savedTrees_giveTheSameOdds_andRefuseOtherFeatures() throws IOException {
    BoostedTrees trees = fit(row -> row[0], 0, 0);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    trees.write(new DataOutputStream(bytes));
    float[] row = {0.7f, 0.2f};
    assertThat(read(bytes, 2).logOdds(row)).isEqualTo(trees.logOdds(row));
    assertThatThrownBy(() -> read(bytes, 3)).hasMessageContaining("other features");
  }

  private static BoostedTrees read(ByteArrayOutputStream bytes, int width) throws IOException {
    return BoostedTrees.read(
        new DataInputStream(new ByteArrayInputStream(bytes.toByteArray())), width);
  }
}
