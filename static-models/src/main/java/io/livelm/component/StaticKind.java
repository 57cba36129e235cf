package io.livelm.component;

import io.livelm.modelfile.ModelInput;
import io.livelm.text.Corpus;
import io.livelm.text.Vocabulary;
import java.util.List;
import java.util.function.Function;

/** A kind of static model that {@code train --with} and {@code --static} can name. */
public interface StaticKind {
  /** The name on the command line, and of the models that it makes. */
  String name();

  /** What {@code train --set} can change. */
  List<Setting> settings();

  /**
   * Fits what needs dev text, and returns what makes a model from a corpus. That is given {@link
   * Material#train}, and then the whole corpus if the dev text was held out of it.
   */
  Function<Corpus, StaticModel> fit(Material material);

  /** Reads what a model's {@link Component#write} wrote. */
  StaticModel read(ModelInput in, Vocabulary vocabulary);
}
