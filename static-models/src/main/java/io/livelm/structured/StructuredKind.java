package io.livelm.structured;

import io.livelm.component.Material;
import io.livelm.component.Setting;
import io.livelm.component.StaticKind;
import io.livelm.component.StaticModel;
import io.livelm.modelfile.ModelInput;
import io.livelm.text.Corpus;
import io.livelm.text.Vocabulary;
import java.util.List;
import java.util.function.Function;

/** Chelba and Jelinek, "Refinement of a Structured Language Model". */
public final class StructuredKind implements StaticKind {
  public static final String NAME = "structured";

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public List<Setting> settings() {
    return ParserSettings.ALL;
  }

  @Override
  public Function<Corpus, StaticModel> fit(Material material) {
    StructuredTrainer trainer = new StructuredTrainer(material);
    StaticModel tuned = trainer.train(material.train(), (stage, model) -> {});
    return corpus ->
        corpus.equals(material.train()) ? tuned : trainer.train(corpus, (stage, model) -> {});
  }

  @Override
  public StaticModel read(ModelInput in, Vocabulary vocabulary) {
    return StructuredModel.read(in, vocabulary);
  }
}
