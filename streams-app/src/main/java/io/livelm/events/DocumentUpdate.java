package io.livelm.events;

import io.livelm.avro.Alert;
import io.livelm.avro.AlertKind;
import io.livelm.avro.AlertState;
import io.livelm.avro.Kind;
import io.livelm.avro.Scores;
import io.livelm.avro.Summary;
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
        after.alerts());
  }

  /** The alerts that the event turned on or off. One that did both is not reported. */
  public List<Alert> alerts() {
    if (before.alerts().isEmpty() && after.alerts().isEmpty()) {
      return List.of();
    }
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
    return changes;
  }

  private Alert alert(AlertKind kind, AlertState state) {
    RecentFigures recent = after.recent();
    return new Alert(
        scores.getDocument(),
        scores.getUser(),
        scores.getGeneration(),
        kind,
        state,
        scores.getTimestamp(),
        scores.getModel(),
        scores.getTokens() + scores.getOovs(),
        kind == AlertKind.HIGH_OOV_RATE ? recent.oovRate() : recent.perplexity(),
        threshold(kind));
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
