package io.livelm.events;

import io.livelm.adapt.Document;
import io.livelm.avro.AlertState;
import io.livelm.avro.ScoredWord;
import io.livelm.monitoring.LoopDetector;
import io.livelm.monitoring.LoopDetector.Loop;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Whether a document is in a loop, and where its latest final went into one or came out. */
final class Repetition {
  static final Repetition START = new Repetition(new LoopDetector(), List.of());

  /** {@code position} is the number of the document's tokens by then. */
  record Change(AlertState state, long position, Loop loop) {}

  private final LoopDetector detector;
  private final List<Change> changes;

  private Repetition(LoopDetector detector, List<Change> changes) {
    this.detector = detector;
    this.changes = changes;
  }

  static Repetition of(Document document) {
    return new Repetition(LoopDetector.of(document), List.of());
  }

  Repetition after(List<ScoredWord> words) {
    LoopDetector next = new LoopDetector(detector);
    List<Change> found = new ArrayList<>();
    for (ScoredWord word : words) {
      Loop before = next.loop();
      next.add(word.getWord());
      Loop after = next.loop();
      if (before == null && after != null) {
        found.add(new Change(AlertState.RAISED, word.getPosition() + 1, after));
      } else if (before != null && after == null) {
        found.add(new Change(AlertState.RECOVERED, word.getPosition() + 1, before));
      }
    }
    return new Repetition(next, List.copyOf(found));
  }

  @Nullable Loop loop() {
    return detector.loop();
  }

  List<Change> changes() {
    return changes;
  }
}
