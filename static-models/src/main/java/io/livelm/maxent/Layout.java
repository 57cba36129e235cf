package io.livelm.maxent;

/**
 * Where each family of features lies in the model's array of weights; context features are apart,
 * in {@link ContextRows}. A cache feature is tied: it has one weight for each combination of
 * buckets, and every word or class in those buckets shares it.
 */
final class Layout {
  /** The buckets of one quantity, such as a count or a distance. */
  static final int BUCKETS = 16;

  /** The weights of a feature tied on two quantities. */
  static final int GRID = BUCKETS * BUCKETS;

  /** The weights of a feature that each class has for itself. */
  static final int PER_CLASS = 2 * BUCKETS;

  final int classBias;

  /** What a template's weights are multiplied by, less 1, for each frequency of context. */
  final int classScale;

  final int wordScale;
  final int classEcho;

  /** The next three are each twice over: for ordinary classes, and then for those of rare words. */
  final int wordEcho;

  final int wordCount;
  final int wordDistance;
  final int wordSurprise;
  final int family;

  /** The weights before this are shared so widely that dev text is enough to adjust them. */
  final int sharedEnd;

  final int classDistance;

  final int classRecent;
  final int wordBias;
  final int selfTrigger;
  final int wordTrigger;
  final int classTrigger;
  private int size;

  Layout(Lexicon lexicon, Triggers triggers, int templates) {
    classBias = take(lexicon.classes);
    classScale = take(templates * ContextRows.FREQUENCY_BUCKETS);
    wordScale = take(templates * ContextRows.FREQUENCY_BUCKETS);
    classEcho = take(Echoes.WEIGHTS);
    wordEcho = take(2 * Echoes.WEIGHTS);
    wordCount = take(2 * GRID);
    wordDistance = take(4 * GRID);
    wordSurprise = take(2 * GRID);
    family = take(2 * GRID);
    sharedEnd = size;
    classDistance = take(lexicon.classes * PER_CLASS);

    classRecent = take(lexicon.classes * PER_CLASS);
    wordBias = take(lexicon.members());
    selfTrigger = take(2 * lexicon.members());
    wordTrigger = take(triggers.ofMember.length);
    classTrigger = take(triggers.classes.length);
  }

  private int take(int count) {
    size += count;
    return size - count;
  }

  int size() {
    return size;
  }

  /** The weight that scales a template's features, for contexts in one bucket of frequency. */
  int scale(Factor factor, int template, int bucket) {
    return (factor == Factor.CLASS ? classScale : wordScale)
        + template * ContextRows.FREQUENCY_BUCKETS
        + bucket;
  }

  /** Whether a weight multiplies others, rather than belonging to a feature. */
  boolean isScale(int weight) {
    return weight >= classScale && weight < classEcho;
  }

  /** Whether a feature helps to choose the class, rather than the word within it. */
  boolean choosesClass(int weight) {
    return weight < wordEcho
        || (weight >= classDistance && weight < wordBias)
        || weight >= classTrigger;
  }

  /** A non-negative number as a bucket: the last takes all that are larger. */
  static int bucket(int value) {
    return Math.min(value, BUCKETS - 1);
  }
}
