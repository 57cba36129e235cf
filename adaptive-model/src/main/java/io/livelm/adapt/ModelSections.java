package io.livelm.adapt;

import io.livelm.modelfile.ModelInput;
import io.livelm.modelfile.ModelOutput;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The optional, named sections that end a model file. A feature keeps its data in one without a new
 * version of the file, and begins the data with a version of its own. A section that nothing here
 * reads is kept when the model is saved again. This class is for livelm's own packages.
 */
public final class ModelSections {
  static final ModelSections NONE = new ModelSections(new TreeMap<>());

  private final SortedMap<String, byte[]> sections;

  private ModelSections(SortedMap<String, byte[]> sections) {
    this.sections = sections;
  }

  /** A copy of a section's bytes, if the model has the section. */
  public static Optional<byte[]> get(LanguageModel model, String name) {
    return Optional.ofNullable(model.sections().sections.get(name)).map(byte[]::clone);
  }

  /** The model with a section added or replaced, and so with another id. No bytes remove it. */
  public static LanguageModel with(LanguageModel model, String name, byte[] bytes) {
    SortedMap<String, byte[]> changed = new TreeMap<>(model.sections().sections);
    if (bytes.length == 0) {
      changed.remove(name);
    } else {
      changed.put(name, bytes.clone());
    }
    return model.withSections(new ModelSections(changed));
  }

  /** No sections take no bytes, so a body of version 1 is also one of version 2, with its id. */
  void write(ModelOutput out) {
    sections.forEach(
        (name, bytes) -> {
          out.writeString(name);
          out.writeBytes(bytes);
        });
  }

  static ModelSections read(ModelInput in) {
    SortedMap<String, byte[]> sections = new TreeMap<>();
    while (in.hasMore()) {
      String name = in.readString();
      in.check(
          sections.isEmpty() || name.compareTo(sections.lastKey()) > 0, "sections out of order");
      sections.put(name, in.readBytes());
    }
    return new ModelSections(sections);
  }
}
