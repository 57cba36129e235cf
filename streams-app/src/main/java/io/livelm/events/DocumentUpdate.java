package io.livelm.events;

import io.livelm.avro.Alert;
import io.livelm.avro.AlertKind;
import io.livelm.avro.AlertState;
import io.livelm.avro.Kind;
import io.livelm.avro.Scores;
import io.livelm.avro.Summary;
import io.livelm.monitoring.LoopDetector;
import io.livelm.monitoring.LoopDetector.Loop;
import io.livelm.monitoring.RecentFigures;
import io.livelm.monitoring.Thresholds;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How a document stands after an event that changed it. A partial gives none. */
public final class DocumentUpdate {
  private final Scores scores;
  private final DocumentHealth before;
  private final DocumentHealth after;
  private final int cacheHits;
  private final @Nullable Thresholds thresholds;

  DocumentUpdate(
      Scores scores,
      DocumentHealth before,
      DocumentHealth after,
      int cacheHits,
      @Nullable Thresholds thresholds) {
    this.scores = scores;
    this.before = before;
    this.after = after;
    this.cacheHits = cacheHits;
    this.thresholds = thresholds;
  }

  /** The event's answer. */
  public Scores scores() {
    return scores;
  }

  /** How many of a final's words the document had had before. */
  public int cacheHits() {
    return cacheHits;
  }

  public Summary summary() {
    return new Summary(
        scores.getDocument(),
        scores.getUser(),
        scores.getGeneration(),
        scores.getKind() == Kind.END,
        scores.getTimestamp(),
        scores.getModel(),
        scores.getTokens(),
        scores.getOovs(),
        scores.getPerplexity(),
        scores.getStaticPerplexity(),
        after.recent().perplexity(),
        after.recent().oovRate(),
        after.allAlerts());
  }

  /**
   * The alerts that the event turned on or off. One that did both is not reported, except a loop,
   * which can begin and end within one final.
   */
  public List<Alert> alerts() {
    List<Alert> changes = new ArrayList<>();
    for (AlertKind kind : before.alerts()) {
      if (!after.alerts().contains(kind)) {
        changes.add(alert(kind, AlertState.RECOVERED));
      }
    }
    for (AlertKind kind : after.alerts()) {
      if (!before.alerts().contains(kind)) {
        changes.add(alert(kind, AlertState.RAISED));
      }
      if (scores.getKind() == Kind.END) {
        changes.add(alert(kind, AlertState.CLOSED));
      }
    }
    addLoops(changes);
    return changes;
  }

  private void addLoops(List<Alert> changes) {
    Loop loop = after.repetition().loop();
    if (scores.getKind() == Kind.CORRECTION) {
      if ((before.repetition().loop() == null) != (loop == null)) {
        changes.add(alert(loop == null ? AlertState.RECOVERED : AlertState.RAISED, end(), loop));
      }
    } else if (!scores.getWords().isEmpty()) {
      for (Repetition.Change change : after.repetition().changes()) {
        changes.add(alert(change.state(), change.position(), change.loop()));
      }
    }
    if (scores.getKind() == Kind.END && loop != null) {
      changes.add(alert(AlertState.CLOSED, end(), loop));
    }
  }

  private long end() {
    return scores.getTokens() + scores.getOovs();
  }

  private Alert alert(AlertState state, long position, @Nullable Loop loop) {
    return loop == null
        ? alert(AlertKind.REPETITION, state, position, null, (double) LoopDetector.LEAST_WORDS)
        : alert(
            AlertKind.REPETITION,
            state,
            position,
            (double) loop.words(),
            (double) loop.leastWords());
  }

  private Alert alert(AlertKind kind, AlertState state) {
    RecentFigures recent = after.recent();
    Double value = kind == AlertKind.HIGH_OOV_RATE ? recent.oovRate() : recent.perplexity();
    return alert(kind, state, end(), value, threshold(kind));
  }

  private Alert alert(
      AlertKind kind,
      AlertState state,
      long position,
      @Nullable Double value,
      @Nullable Double threshold) {
    return new Alert(
        scores.getDocument(),
        scores.getUser(),
        scores.getGeneration(),
        kind,
        state,
        scores.getTimestamp(),
        scores.getModel(),
        position,
        value,
        threshold);
  }

  private @Nullable Double threshold(AlertKind kind) {
    if (thresholds == null) {
      return null;
    }
    return switch (kind) {
      case HIGH_PERPLEXITY -> Math.pow(10, thresholds.highPerplexity().raise());
      case LOW_PERPLEXITY -> Math.pow(10, thresholds.lowPerplexity().raise());
      case HIGH_OOV_RATE -> (double) thresholds.highOovRate().raise();
      case REPETITION, OTHER -> null;
    };
  }
}
