package io.livelm.ngram;

import io.livelm.text.Vocabulary;

/** Lays a {@link BackoffModel}'s n-grams out in {@link ProbingTable}s. */
final class TableBuilder {
  /** How many grades of likelihood n-grams are sorted into, each a factor of ten. */
  private static final int GRADES = 10;

  private TableBuilder() {}

  static ProbingTable[] tablesOf(BackoffModel model) {
    int words = model.size(1);
    ProbingTable[] tables = new ProbingTable[model.order() - 1];
    int[] contexts = model.levels[0].word;
    float[] joint = model.logProb[0].clone();
    joint[Vocabulary.START_ID] = joint[Vocabulary.END_ID];
    for (int n = 1; n < model.order(); n++) {
      Level level = model.levels[n];
      int[] filters = filters(model, n);
      joint = extend(joint, level, model.logProb[n]);
      ProbingTable table = ProbingTable.of(level.size(), n + 1 == model.order(), words);
      int[] entries = new int[level.size()];
      for (int i : likeliestFirst(joint)) {
        entries[i] =
            table.put(
                contexts[level.context[i]],
                level.word[i],
                filters[i],
                model.logProb[n][i],
                model.backoff[n][i]);
      }
      tables[n - 1] = table;
      contexts = entries;
    }
    return tables;
  }

  private static int[] filters(BackoffModel model, int n) {
    int[] filters = new int[model.levels[n].size()];
    if (n + 1 < model.order()) {
      Level longer = model.levels[n + 1];
      for (int i = 0; i < longer.size(); i++) {
        filters[longer.context[i]] |= ProbingTable.filterBit(longer.word[i], model.size(1));
      }
    }
    return filters;
  }

  /** The log probability of each whole n-gram, from that of its context. */
  private static float[] extend(float[] ofContext, Level level, float[] logProb) {
    float[] joint = new float[level.size()];
    for (int i = 0; i < joint.length; i++) {
      joint[i] = ofContext[level.context[i]] + logProb[i];
    }
    return joint;
  }

  /** What goes into a table first is found at the first probe. */
  private static int[] likeliestFirst(float[] joint) {
    int[] next = new int[GRADES + 1];
    for (float logProb : joint) {
      next[grade(logProb) + 1]++;
    }
    for (int grade = 1; grade < GRADES; grade++) {
      next[grade] += next[grade - 1];
    }
    int[] order = new int[joint.length];
    for (int i = 0; i < joint.length; i++) {
      order[next[grade(joint[i])]++] = i;
    }
    return order;
  }

  private static int grade(float logProb) {
    return Math.max(0, Math.min(GRADES - 1, (int) -logProb));
  }
}
