package io.livelm.tuning;

import io.livelm.repair.Hypothesis;
import java.util.List;

/** A document as a recognizer heard it, segment by segment, beside what was really said. */
public record HeardDocument(String name, List<Pair> segments) {
  /** One segment. */
  public record Pair(Hypothesis heard, String reference) {}
}
