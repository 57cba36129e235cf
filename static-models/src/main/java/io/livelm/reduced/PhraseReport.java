package io.livelm.reduced;

import static io.livelm.phrases.PhraseTrie.NONE;

import io.livelm.phrases.PhraseTrie;
import it.unimi.dsi.fastutil.ints.IntComparator;
import it.unimi.dsi.fastutil.ints.IntHeapPriorityQueue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What {@code inspect} shows of a model's phrases. */
final class PhraseReport {
  private static final int LONGEST_SHOWN = 5;
  private static final int MOST_LISTED = 10;

  private final WeightedAverageModel model;
  private final PhraseTrie trie;

  PhraseReport(WeightedAverageModel model) {
    this.model = model;
    trie = model.trie;
  }

  /** The commonest phrases of each length, and the Zipf curves. */
  Map<String, Object> ofAll() {
    Map<String, Object> facts = new LinkedHashMap<>();
    Map<String, Object> slopes = new LinkedHashMap<>();
    List<ZipfCurve> curves = new ArrayList<>();
    for (int length = 1; length <= Math.min(LONGEST_SHOWN, trie.longest()); length++) {
      String name = length + "-grams";
      listTop(facts, "top " + name, ofLength(length), model::frequency);
      ZipfCurve curve = curve(length);
      curves.add(curve);
      curve.slope().ifPresent(slope -> slopes.put(name, (float) slope));
    }
    IntStream longer = IntStream.range(trie.firstOfLength(LONGEST_SHOWN + 1), trie.size());
    listTop(facts, "top longer phrases", longer, model::frequency);
    if (!slopes.isEmpty()) {
      facts.put("Zipf curves (n marks the n-grams, * more than one curve)", ZipfPlot.draw(curves));
      facts.put("Zipf slopes", slopes);
    }
    return facts;
  }

  /** A phrase's own count, and how longer phrases go on from it. */
  Map<String, Object> of(int[] words) {
    int node = trie.find(words);
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("count", node == NONE ? 0 : model.frequency(node));
    facts.put("begins longer phrases", node == NONE ? 0 : trie.continued(node));
    if (node != NONE) {
      IntStream children = IntStream.range(trie.firstChild(node), trie.firstChild(node + 1));
      listTop(facts, "top continuations", children, trie::count);
    }
    return facts;
  }

  ZipfCurve curve(int length) {
    return new ZipfCurve(ofLength(length).map(model::frequency).filter(count -> count > 0));
  }

  private IntStream ofLength(int length) {
    return IntStream.range(trie.firstOfLength(length), trie.firstOfLength(length + 1));
  }

  /** Lists the nodes with the highest counts, unless none has any. */
  private void listTop(
      Map<String, Object> facts, String title, IntStream nodes, IntUnaryOperator count) {
    IntComparator rarestFirst =
        (a, b) -> {
          int byCount = Integer.compare(count.applyAsInt(a), count.applyAsInt(b));
          return byCount != 0 ? byCount : Integer.compare(b, a);
        };
    IntHeapPriorityQueue top = new IntHeapPriorityQueue(rarestFirst);
    nodes
        .filter(node -> count.applyAsInt(node) > 0)
        .forEach(
            node -> {
              top.enqueue(node);
              if (top.size() > MOST_LISTED) {
                top.dequeueInt();
              }
            });
    List<String> lines = new ArrayList<>();
    while (!top.isEmpty()) {
      int node = top.dequeueInt();
      lines.add(0, String.format(Locale.ROOT, "%7d  %s", count.applyAsInt(node), text(node)));
    }
    if (!lines.isEmpty()) {
      facts.put(title, lines);
    }
  }

  private String text(int node) {
    return Arrays.stream(trie.phrase(node))
        .mapToObj(model.vocabulary()::word)
        .collect(Collectors.joining(" "));
  }
}
