package io.livelm.training;

import io.livelm.adapt.StaticKinds;
import io.livelm.component.Material;
import io.livelm.component.Setting;
import io.livelm.component.StaticKind;
import io.livelm.component.StaticModel;
import io.livelm.ngram.NgramModel;
import io.livelm.text.Corpus;
import io.livelm.text.InputException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** The static models besides the n-gram that the options name, the blend's first one leading. */
final class ExtraModels {
  private final List<StaticKind> kinds;
  private final List<Function<Corpus, StaticModel>> estimators = new ArrayList<>();

  /** Refuses a name or a setting that no kind has. */
  ExtraModels(TrainingOptions options) {
    Set<String> names = new LinkedHashSet<>(List.of(options.staticModel));
    names.addAll(options.extras);
    if (options.hasNgram()) {
      names.remove(NgramModel.NAME);
    }
    kinds = names.stream().map(ExtraModels::kind).toList();
    List<String> known =
        kinds.stream().flatMap(kind -> kind.settings().stream()).map(Setting::name).toList();
    for (String name : options.choices.given().keySet()) {
      if (!known.contains(name)) {
        throw new InputException(
            "--set "
                + InputException.quote(name)
                + " is no setting of a model that --with or --static names"
                + (known.isEmpty() ? "" : "; they have " + String.join(", ", known)));
      }
    }
  }

  private static StaticKind kind(String name) {
    return StaticKinds.named(name)
        .orElseThrow(
            () ->
                new InputException(
                    InputException.quote(name)
                        + " is no model that can be added; there are "
                        + String.join(
                            ", ", StaticKinds.ALL.stream().map(StaticKind::name).toList())));
  }

  void fit(Material material) {
    for (StaticKind kind : kinds) {
      if (material.train().size() == 0) {
        throw new InputException(kind.name() + " is trained on a corpus, and none is given");
      }
      estimators.add(kind.fit(material));
    }
  }

  List<StaticModel> estimate(Corpus corpus) {
    return estimators.stream().map(estimator -> estimator.apply(corpus)).toList();
  }
}
