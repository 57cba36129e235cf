package io.livelm.structured;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.livelm.component.Material;
import io.livelm.component.StaticModel;
import io.livelm.modelfile.ModelFile;
import io.livelm.modelfile.Residence;
import io.livelm.ngram.NgramCounts;
import io.livelm.ngram.NgramModel;
import io.livelm.ngram.Smoothing;
import io.livelm.text.Corpus;
import io.livelm.text.InputException;
import io.livelm.text.SampleText;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StructuredTrainerTest {
  private static final String TREES = Trees.sample(1, 300);
  private static final String DEV = Trees.sample(2, 40);

  @TempDir private Path folder;

  @Test
  void train_rightBranchingTreesWithOneTag_equalsTheTrigram() throws IOException {
    String text = SampleText.of(1, 10, 30);
    String trees =
        text.lines()
            .filter(line -> !line.isEmpty())
            .map(line -> line.replaceAll("\\S+", "(X (X $0)") + ")".repeat(line.split(" ").length))
            .collect(Collectors.joining("\n"));
    Material material =
        Trees.material(
            folder,
            trees,
            text,
            SampleText.of(2, 3, 30),
            "smoothing",
            "deleted-interpolation",
            "left-to-right",
            "1");
    NgramCounts counts = new NgramCounts(material.train(), material.vocabulary(), 3);
    StaticModel trigram =
        NgramModel.of(
            Smoothing.DELETED_INTERPOLATION.fit(counts, material.dev(), line -> {}).apply(counts));
    Corpus test = Trees.corpus(SampleText.of(3, 3, 30));
    double[] expected = Trees.probabilities(trigram, test);
    Map<String, StaticModel> stages = stages(material);
    assertThat(stages).containsOnlyKeys("E0", "E1", "L2R1");
    for (StaticModel model : stages.values()) {
      double[] actual = Trees.probabilities(model, test);
      for (int i = 0; i < expected.length; i++) {
        assertThat(actual[i]).isCloseTo(expected[i], withinPercentage(0.01));
      }
    }
  }

  @Test
  void train_agreementBeyondATrigram_isLearnedAtEveryStage() throws IOException {
    for (String smoothing : List.of("kneser-ney", "deleted-interpolation")) {
      Material material =
          Trees.material(folder, TREES, TREES, DEV, "smoothing", smoothing, "left-to-right", "2");
      for (StaticModel model : stages(material).values()) {
        assertThat(Trees.probability(model, "n1 p0 n2 p1 n3 v1")).isGreaterThan(0.55);
        assertThat(Trees.probability(model, "n1 p0 n2 p1 n3 v3")).isLessThan(0.05);
      }
    }
  }

  @Test
  void train_plainCorpus_learnsWordsThatNoTreeHas() throws IOException {
    String plain = Trees.sample(3, 300).replaceAll("\\(\\S+ |\\)", "").replace(" end", " stop");
    Map<String, StaticModel> stages = stages(Trees.material(folder, TREES, plain, DEV));
    assertThat(Trees.probability(stages.get("E0"), "n1 p0 n2 v1 stop")).isLessThan(0.01);
    assertThat(Trees.probability(stages.get("E1"), "n1 p0 n2 v1 stop")).isGreaterThan(0.3);
    assertThat(Trees.probability(stages.get("E1"), "n1 p0 n2 v1 end")).isGreaterThan(0.3);
  }

  @Test
  void fit_devHeldOutOfTheTreebank_seesItsTreesOnlyInTheFinalModel() throws IOException {
    String heldOut = DEV + "(S (NN new) (VB news))\n".repeat(3);
    Material material = Trees.material(folder, TREES + heldOut, TREES, heldOut);
    Function<Corpus, StaticModel> estimator = new StructuredKind().fit(material);
    StaticModel tuned = estimator.apply(material.train());
    assertThat(id(tuned)).isEqualTo(id(Trees.train(Trees.material(folder, TREES, TREES, heldOut))));
    Corpus all = Trees.corpus(TREES + heldOut).numberedBy(material.vocabulary());
    assertThat(Trees.probability(estimator.apply(all), "new news"))
        .isGreaterThan(4 * Trees.probability(tuned, "new news"));
  }

  @Test
  void fit_everyTreeInTheDevText_isRefused() throws IOException {
    Material material = Trees.material(folder, DEV, "other words", DEV);
    assertThatThrownBy(() -> Trees.train(material)).hasMessageContaining("no tree is left");
  }

  @Test
  void train_anyNumberOfThreads_givesTheSameModel() throws IOException {
    String endless = "n1 p0 ".repeat(200);
    String text = TREES.replaceAll("\\(\\S+ |\\)", "") + endless;
    Material material = Trees.material(folder, TREES, text, DEV, "left-to-right", "1");
    assertThat(idWithThreads(1, material)).isEqualTo(idWithThreads(4, material));
  }

  @Test
  void read_anyValueChanged_isRefusedOrStillADistribution() throws IOException {
    String few = Trees.sample(1, 3);
    StaticModel model = Trees.train(Trees.material(folder, few, few, "", "left-to-right", "1"));
    Path file = folder.resolve("model");
    ModelFile.write(file, model::write);
    byte[] bytes = Files.readAllBytes(file);
    int[] body = new int[(bytes.length - 24) / 4];
    ByteBuffer.wrap(bytes).position(24).order(ByteOrder.LITTLE_ENDIAN).asIntBuffer().get(body);
    Random random = new Random(1);
    int refused = 0;
    for (int trial = 0; trial < 150; trial++) {
      int[] changed = body.clone();
      changed[random.nextInt(body.length)] += trial % 2 == 0 ? random.nextInt() : trial % 4 - 2;
      ModelFile.write(file, out -> Arrays.stream(changed).forEach(out::writeInt));
      try {
        StaticModel read =
            ModelFile.read(
                file, Residence.FILE, in -> new StructuredKind().read(in, model.vocabulary()));
        assertThat(Arrays.stream(Trees.probabilities(read, Trees.corpus(few))))
            .allMatch(probability -> probability > 0 && probability < 1.01);
      } catch (InputException e) {
        refused++;
      }
    }
    assertThat(refused).isBetween(50, 149);
  }

  private static Map<String, StaticModel> stages(Material material) {
    Map<String, StaticModel> stages = new LinkedHashMap<>();
    new StructuredTrainer(material).train(material.train(), stages::put);
    return stages;
  }

  private static int idWithThreads(int threads, Material material) {
    ForkJoinPool pool = new ForkJoinPool(threads);
    try {
      return pool.submit(() -> id(Trees.train(material))).join();
    } finally {
      pool.shutdown();
    }
  }

  private static int id(StaticModel model) {
    return ModelFile.checksum(model::write);
  }
}
