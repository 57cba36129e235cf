package io.livelm.events;

import io.livelm.adapt.LanguageModel;
import io.livelm.repair.Repairer;
import org.jspecify.annotations.Nullable;

/** What answers events: a model, and a repairer of that model if repair is on. */
public record Scoring(LanguageModel model, @Nullable Repairer repairer) {
  /** With repair off. */
  public static Scoring of(LanguageModel model) {
    return new Scoring(model, null);
  }
}
