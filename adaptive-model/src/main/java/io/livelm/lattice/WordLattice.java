package io.livelm.lattice;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a recognizer may have heard in one utterance, as a graph. Node 0 is the start and the last
 * node the end. Every link leads to a higher node and lies on a path from start to end, and the
 * links are in the order of the nodes that they leave.
 *
 * @param firstPass how the recognizer weighed its language model; null if no link has such a score
 */
public record WordLattice(int nodes, List<Link> links, @Nullable FirstPass firstPass) {
  /** The most nodes, and the most links, that a lattice may have. */
  public static final int MAX_SIZE = 1_000_000;

  /**
   * A word, a pause or neither. Scores are natural logs, higher being better.
   *
   * @param word null for a link that has none
   * @param pause whether the link is silence or noise
   * @param seconds how long the link lasts, or 0 if that is not known
   */
  public record Link(
      int from,
      int to,
      @Nullable String word,
      boolean pause,
      float seconds,
      double acoustic,
      double language) {

    Link between(int newFrom, int newTo) {
      return new Link(newFrom, newTo, word, pause, seconds, acoustic, language);
    }
  }

  /**
   * The recognizer's own score for a path is acoustic + {@code scale} × language + {@code
   * wordBonus} × words.
   *
   * @param scaleIsKnown false if the scale is only the format's default
   */
  public record FirstPass(double scale, double wordBonus, boolean scaleIsKnown) {}
}
