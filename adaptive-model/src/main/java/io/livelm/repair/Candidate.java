package io.livelm.repair;

import io.livelm.boosting.BoostedTrees;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A span of heard words and what might replace it, with the evidence that has been gathered. */
final class Candidate {
  final int from;
  final int to;
  final List<Word> target;
  final long targetHash;
  final Change change;

  final boolean heardWithCapital;
  final float soundDistance;

  /** Whether the user says that the hint is heard as just these words. */
  boolean stated;

  HintIndex.@Nullable Entry hint;
  @Nullable Lesson lesson;

  final float[] features = new float[RepairFeature.COUNT];
  double probability;

  /** The text that would take the span's place, once the candidate is worth that. */
  String replacement = "";

  Candidate(TextWords heard, int from, int to, List<Word> target, float soundDistance) {
    this.from = from;
    this.to = to;
    this.target = target;
    this.soundDistance = soundDistance;
    targetHash = Word.hashOf(target);
    change = Change.between(heard.words.subList(from, to), target);
    heardWithCapital =
        Character.isUpperCase(heard.text.codePointAt(heard.places.get(from).start()));
    Arrays.fill(features, BoostedTrees.MISSING);
  }

  /** The index of the first heard word that changes. */
  int changeFrom() {
    return from + change.before();
  }

  int changeTo() {
    return changeFrom() + change.from().size();
  }

  void set(RepairFeature feature, double value) {
    features[feature.column()] = (float) value;
  }

  float get(RepairFeature feature) {
    return features[feature.column()];
  }
}
