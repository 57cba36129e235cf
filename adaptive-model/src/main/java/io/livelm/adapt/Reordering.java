package io.livelm.adapt;

import io.livelm.component.History;
import io.livelm.text.Vocabulary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Seeks the likeliest order of a sentence's words, by a beam search from left to right. It tries
 * every order if there are no more than the beam holds.
 */
public final class Reordering {
  /** One bit of a long stands for each word. */
  public static final int MAX_WORDS = Long.SIZE;

  /**
   * The start of a sentence, as indexes into the bag of words.
   *
   * @param merit its log probability less that of its words with no context. Without that, starts
   *     that have put off the rare words would crowd out all others
   */
  private record Start(List<Integer> order, long used, double merit) {}

  /** Starts that agree in this go on much alike. */
  private record Outlook(long used, List<Integer> lastWords) {}

  private final Document document;
  private final List<String> bag;
  private final double[] aloneLogProbs;

  /** The words that the document now has, and its checkpoint before each. */
  private final List<Integer> said = new ArrayList<>();

  private final List<Checkpoint> checkpoints = new ArrayList<>();

  private Reordering(Document document, List<String> words) {
    this.document = document;
    bag = words.stream().sorted().toList();
    aloneLogProbs = bag.stream().mapToDouble(this::aloneLogProb).toArray();
  }

  /**
   * The best order found for {@code words} as the document's next sentence. The order in which they
   * are given plays no part, and the document is left as it was.
   */
  public static List<String> best(Document document, List<String> words, int beam) {
    if (words.size() > MAX_WORDS || beam < 1) {
      throw new IllegalArgumentException(words.size() + " words and a beam of " + beam);
    }
    return new Reordering(document, words).search(beam);
  }

  private double aloneLogProb(String word) {
    Ensemble ensemble = document.model().ensemble();
    int id = ensemble.vocabulary().id(word);
    return id < 0
        ? HypothesisScore.of(document, List.of(word)).logProb()
        : ensemble.first.unigramLogProb(id);
  }

  private List<String> search(int beam) {
    List<Start> starts = List.of(new Start(List.of(), 0, 0));
    for (int length = 0; length < bag.size(); length++) {
      List<Start> longer = new ArrayList<>();
      starts.forEach(start -> extend(start, longer));
      starts = longer.size() > beam ? narrowed(longer, beam) : longer;
    }
    Start best = starts.get(0);
    double most = Double.NEGATIVE_INFINITY;
    for (Start whole : starts) {
      say(whole.order);
      double merit = whole.merit + document.predict().logProb(Vocabulary.END_ID);
      if (merit > most) {
        most = merit;
        best = whole;
      }
    }
    say(List.of());
    return best.order.stream().map(bag::get).toList();
  }

  private void extend(Start start, List<Start> longer) {
    say(start.order);
    History history = document.history();
    Prediction prediction = document.predict();
    int ids = history.ids();
    int last = -1;
    for (int i = 0; i < bag.size(); i++) {
      if ((start.used & 1L << i) == 0 && (last < 0 || !bag.get(i).equals(bag.get(last)))) {
        last = i;
        List<Integer> order = new ArrayList<>(start.order);
        order.add(i);
        double gain = prediction.logProb(history.id(bag.get(i))) - aloneLogProbs[i];
        longer.add(new Start(order, start.used | 1L << i, start.merit + gain));
      }
    }
    history.releaseIds(ids);
  }

  /** The best start of each outlook, up to the beam. Those that begin alike stay side by side. */
  private static List<Start> narrowed(List<Start> starts, int beam) {
    Integer[] ranked = new Integer[starts.size()];
    Arrays.setAll(ranked, i -> i);
    Arrays.sort(ranked, Comparator.comparingDouble(i -> -starts.get(i).merit));
    Set<Outlook> seen = new HashSet<>();
    return Arrays.stream(ranked)
        .filter(i -> seen.add(outlook(starts.get(i))))
        .limit(beam)
        .sorted()
        .map(starts::get)
        .toList();
  }

  private static Outlook outlook(Start start) {
    int length = start.order.size();
    return new Outlook(start.used, start.order.subList(Math.max(0, length - 3), length));
  }

  /** Makes the document end in these words, taking back only those that differ. */
  private void say(List<Integer> order) {
    int same = 0;
    while (same < said.size() && same < order.size() && said.get(same).equals(order.get(same))) {
      same++;
    }
    if (same < said.size()) {
      document.resume(checkpoints.get(same));
      said.subList(same, said.size()).clear();
      checkpoints.subList(same, checkpoints.size()).clear();
    }
    for (int index : order.subList(same, order.size())) {
      checkpoints.add(document.checkpoint());
      said.add(index);
      document.add(bag.get(index));
    }
  }
}
