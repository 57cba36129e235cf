package io.livelm.repair;

/**
 * What a user's corrections say about one change of words. Phrases are lower-case words between
 * spaces.
 *
 * @param spelling how the user wrote {@code to}; empty if they never did
 * @param made how often they corrected {@code from} to {@code to}
 * @param kept how often they have since left {@code from} standing in a segment that they corrected
 * @param undone how often they took this change back when repair had made it
 * @param lastUndone whether that was the latest of their verdicts
 * @param touched the number of the correction that last made or undid it
 */
public record Lesson(
    String from,
    String to,
    String spelling,
    int made,
    int kept,
    int undone,
    boolean lastUndone,
    long touched) {

  /** An undo stands until the user makes the change again, unless they have mostly wanted it. */
  boolean isRefused() {
    return lastUndone && made < 4 * undone;
  }

  /** Whether the user has made the change and has never done otherwise. */
  boolean isUnopposed() {
    return made > 0 && kept == 0 && undone == 0;
  }
}
