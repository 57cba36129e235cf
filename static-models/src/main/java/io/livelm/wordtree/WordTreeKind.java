package io.livelm.wordtree;

import io.livelm.component.Material;
import io.livelm.component.Setting;
import io.livelm.component.StaticKind;
import io.livelm.component.StaticModel;
import io.livelm.modelfile.ModelInput;
import io.livelm.text.Corpus;
import io.livelm.text.Vocabulary;
import java.util.List;
import java.util.function.Function;

/** Trains and reads word trees. */
public final class WordTreeKind implements StaticKind {
  public static final Setting NODES =
      new Setting("word-tree.nodes", "250000", "The most phrases to keep, at 20 bytes each.");
  public static final Setting DISCOUNTING =
      new Setting("word-tree.discounting", "witten-bell", "witten-bell, a, b or good-turing.");

  @Override
  public String name() {
    return WordTree.NAME;
  }

  @Override
  public List<Setting> settings() {
    return List.of(NODES, DISCOUNTING);
  }

  @Override
  public Function<Corpus, StaticModel> fit(Material material) {
    int nodes = material.choices().whole(NODES, 1, 1_000_000_000);
    Discounting discounting = material.choices().oneOf(DISCOUNTING, Discounting.values());
    return corpus -> {
      material.progress().accept("growing a word tree of up to " + nodes + " nodes");
      return WordTree.grow(corpus, material.vocabulary(), nodes, discounting);
    };
  }

  @Override
  public StaticModel read(ModelInput in, Vocabulary vocabulary) {
    return WordTree.read(in, vocabulary);
  }
}
