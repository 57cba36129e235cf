package io.livelm.maxent;

import java.util.List;
import java.util.Locale;

/** The knowledge sources that a maximum entropy model draws on. Both sets have trigger pairs. */
public enum FeatureSet {
  /** The paper's system (Rosenfeld 1994, section 5.1): n-grams and distance-2 n-grams. */
  PAPER(2, "w1", "w1 w2", "w2", "w2 w3"),

  /**
   * Longer, further and class-based contexts, and the paper's other sources (section 2):
   * count-based and distance-based caches, and class triggers. The caches take the place of
   * self-triggers.
   */
  FULL(
      4,
      "w1",
      "w1 w2",
      "w2",
      "w3",
      "w4",
      "w2 w3",
      "w1 w3 for classes",
      "c1",
      "c1 c2 for classes",
      "c1 c2 c3 for classes",
      "w1 c2",
      "c1 w2 for classes");

  /** A word that fewer training documents have is rare, in the sense of {@link Lexicon}. */
  final int minDocuments;

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<String> templates;

  FeatureSet(int minDocuments, String... templates) {
    this.minDocuments = minDocuments;
    this.templates = List.of(templates);
  }

  List<Template> templates() {
    return templates.stream().map(Template::new).toList();
  }

  boolean hasCaches() {
    return this == FULL;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
