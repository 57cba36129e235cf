package io.livelm.maxent;

import io.livelm.component.History;

/** Everything that {@link FeatureSet#FULL} reads from a document beyond its triggers. */
final class CacheFeatures {
  final Echoes echoes;
  final FamilyHistory families;
  private final Layout layout;
  final ClassCaches classCaches;
  private final WordCaches wordCaches;

  CacheFeatures(MaxEntModel model, History history, ClassHistory classes) {
    layout = model.layout;
    echoes = new Echoes(history, classes);
    families = new FamilyHistory(model, history);
    classCaches = new ClassCaches(model, history, classes);
    wordCaches = new WordCaches(model, history, classes, families);
  }

  void scoreClasses(Choice choice) {
    classCaches.score(choice);
    choice.markBaseline();
    echoes.scoreClasses(choice, layout.classEcho);
  }

  void scoreWords(Choice choice, int wordClass) {
    choice.markBaseline();
    if (wordClass < Lexicon.FIRST_ORDINARY) {
      wordCaches.scoreRare(choice, wordClass);
      echoes.scoreWords(choice, wordClass, layout.wordEcho + Echoes.WEIGHTS);
    } else {
      wordCaches.scoreOrdinary(choice, wordClass);
      echoes.scoreWords(choice, wordClass, layout.wordEcho);
    }
  }
}
