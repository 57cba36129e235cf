package io.livelm.classes;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class MergeClusteringTest {
  private static final int WORDS = 14;
  private static final int PINNED = 2;
  private static final int WAITING = WORDS;

  @Property(seed = "1", tries = 40)
  void cluster_randomText_mergesAsRecountingEveryChoiceDoes(
      @ForAll long seed, @ForAll @IntRange(min = PINNED + 1, max = WORDS + 1) int classes) {
    Random random = new Random(seed);
    int[] text = new int[600];
    for (int i = 1; i < text.length; i++) {
      text[i] = random.nextBoolean() ? (3 * text[i - 1] + 1) % WORDS : random.nextInt(WORDS);
    }

    int[] found = MergeClustering.cluster(text, WORDS, PINNED, classes);

    assertThat(firstMembers(found)).isEqualTo(firstMembers(byRecounting(text, classes)));
    assertThat(found).startsWith(0, 1);
    assertThat(Arrays.stream(found).max()).hasValue(Math.min(classes, WORDS) - 1);
  }

  private static int[] byRecounting(int[] text, int classes) {
    int[] classOf = IntStream.range(0, WORDS).map(w -> w < PINNED ? w : WAITING).toArray();
    List<Integer> open = new ArrayList<>();
    for (int word :
        IntStream.range(PINNED, WORDS)
            .boxed()
            .sorted(Comparator.comparingLong(w -> -Arrays.stream(text).filter(w::equals).count()))
            .toList()) {
      classOf[word] = word;
      open.add(word);
      if (PINNED + open.size() > classes) {
        int[] best = classOf;
        double most = -1;
        for (int a : open) {
          for (int b : open.subList(0, open.indexOf(a))) {
            int[] merged = Arrays.stream(classOf).map(c -> c == a ? b : c).toArray();
            double information = mutualInformation(text, merged);
            best = information > most ? merged : best;
            most = Math.max(most, information);
          }
        }
        classOf = best;
        open.retainAll(Arrays.stream(best).boxed().toList());
      }
    }
    return classOf;
  }

  private static double mutualInformation(int[] text, int[] classOf) {
    double[][] pairs = new double[WORDS + 1][WORDS + 1];
    double[] singles = new double[WORDS + 1];
    for (int i = 0; i < text.length; i++) {
      pairs[classOf[text[i]]][classOf[text[(i + 1) % text.length]]] += 1.0 / text.length;
      singles[classOf[text[i]]] += 1.0 / text.length;
    }
    double sum = 0;
    for (int a = 0; a <= WORDS; a++) {
      for (int b = 0; b <= WORDS; b++) {
        sum += pairs[a][b] == 0 ? 0 : pairs[a][b] * Math.log(pairs[a][b] / singles[a] / singles[b]);
      }
    }
    return sum;
  }

  /** The same grouping, whatever numbers its classes had. */
  private static List<Integer> firstMembers(int[] classOf) {
    List<Integer> classes = Arrays.stream(classOf).boxed().toList();
    return classes.stream().map(classes::indexOf).toList();
  }
}
