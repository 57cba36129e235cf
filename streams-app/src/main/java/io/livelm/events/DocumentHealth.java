package io.livelm.events;

import io.livelm.adapt.Document;
import io.livelm.avro.AlertKind;
import io.livelm.avro.JournalEntry;
import io.livelm.avro.RecentSums;
import io.livelm.avro.ScoredWord;
import io.livelm.monitoring.RecentFigures;
import io.livelm.monitoring.Thresholds;
import io.livelm.text.Vocabulary;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A document's recent figures, and the alerts that are on. They follow token by token, so they do
 * not depend on how the text was cut into events. Each journal entry has them as they were after
 * it, which costs no write of its own and lets a correction go back.
 *
 * @param alerts those that the journal keeps, which are all but {@code REPETITION}
 * @param repetition is not stored, because it follows from the document's latest words
 */
record DocumentHealth(RecentFigures recent, List<AlertKind> alerts, Repetition repetition) {
  static final DocumentHealth START =
      new DocumentHealth(RecentFigures.NONE, List.of(), Repetition.START);

  /** What a journal entry has. {@link #withLoopsOf} adds the rest. */
  static DocumentHealth of(JournalEntry entry) {
    RecentSums sums = entry.getRecent();
    return new DocumentHealth(
        new RecentFigures(sums.getTokens(), sums.getLogProb(), sums.getWords(), sums.getOovs()),
        List.copyOf(entry.getAlerts()),
        Repetition.START);
  }

  DocumentHealth withLoopsOf(Document document) {
    return new DocumentHealth(recent, alerts, Repetition.of(document));
  }

  List<AlertKind> allAlerts() {
    return repetition.loop() == null
        ? alerts
        : Stream.concat(alerts.stream(), Stream.of(AlertKind.REPETITION)).toList();
  }

  RecentSums sums() {
    return new RecentSums(recent.tokens(), recent.logProb(), recent.words(), recent.oovs());
  }

  /** Without thresholds, an alert that an earlier model raised goes off. */
  DocumentHealth after(List<ScoredWord> words, @Nullable Thresholds thresholds) {
    RecentFigures now = recent;
    boolean high = alerts.contains(AlertKind.HIGH_PERPLEXITY);
    boolean low = alerts.contains(AlertKind.LOW_PERPLEXITY);
    boolean oov = alerts.contains(AlertKind.HIGH_OOV_RATE);
    for (ScoredWord word : words) {
      now = now.plus(word.getLogProb(), word.getOov(), word.getWord().equals(Vocabulary.END));
      high =
          thresholds != null && thresholds.highPerplexity().isOn(high, now.steadyLogPerplexity());
      low = thresholds != null && thresholds.lowPerplexity().isOn(low, now.steadyLogPerplexity());
      oov = thresholds != null && thresholds.highOovRate().isOn(oov, now.steadyOovRate());
    }
    List<AlertKind> on = new ArrayList<>();
    if (high) {
      on.add(AlertKind.HIGH_PERPLEXITY);
    }
    if (low) {
      on.add(AlertKind.LOW_PERPLEXITY);
    }
    if (oov) {
      on.add(AlertKind.HIGH_OOV_RATE);
    }
    return new DocumentHealth(now, List.copyOf(on), repetition.after(words));
  }
}
