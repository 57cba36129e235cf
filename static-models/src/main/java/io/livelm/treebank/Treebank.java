package io.livelm.treebank;

import io.livelm.text.Corpus;
import io.livelm.text.CorpusReader;
import io.livelm.text.InputException;
import io.livelm.text.TextInput;
import io.livelm.text.Tokenizer;
import io.livelm.text.Tree;
import io.livelm.text.TreeReader;
import io.livelm.text.Vocabulary;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * Parsed sentences: the same ones that {@link CorpusReader} and the tokenizer find in the files.
 */
public record Treebank(List<Derivation> sentences) {
  /** Reads files and folders, each of which must have a tree with a word. */
  public static Treebank read(List<Path> paths, Tokenizer tokenizer, Consumer<String> warnings) {
    List<Derivation> sentences = new ArrayList<>();
    for (Path path : paths) {
      int before = sentences.size();
      for (Path file : Files.isDirectory(path) ? CorpusReader.files(path) : List.of(path)) {
        try (TextInput input = TextInput.open(file, warnings)) {
          sentences.addAll(read(input, tokenizer).sentences);
        }
      }
      if (sentences.size() == before) {
        throw new InputException(path + ": no trees with words found");
      }
    }
    return new Treebank(sentences);
  }

  public static Treebank read(TextInput input, Tokenizer tokenizer) {
    List<Derivation> sentences = new ArrayList<>();
    TreeReader reader = new TreeReader(input);
    for (Tree tree = reader.read(); tree != null; tree = reader.read()) {
      sentences.addAll(Binarizer.derive(tree, tokenizer));
    }
    return new Treebank(sentences);
  }

  /** The trees that are left when each sentence of {@code text} has taken one of its own away. */
  public Treebank without(Corpus text) {
    return select(take(count(text)).negate());
  }

  /**
   * The trees that may be trained on along with {@code train}, if the model is then tuned on {@code
   * dev}: each sentence of that takes a tree away, unless {@code train} has a claim to the tree.
   */
  public Treebank withholding(Corpus dev, Corpus train) {
    Predicate<List<String>> claimed = take(count(train));
    Predicate<List<String>> heldOut = take(count(dev));
    return select(words -> claimed.test(words) || !heldOut.test(words));
  }

  private Treebank select(Predicate<List<String>> keep) {
    List<Derivation> kept = new ArrayList<>();
    for (Derivation sentence : sentences) {
      if (keep.test(sentence.words())) {
        kept.add(sentence);
      }
    }
    return new Treebank(kept);
  }

  /** Accepts each sentence as many times as it was counted. */
  private static Predicate<List<String>> take(Object2IntOpenHashMap<List<String>> counts) {
    return words -> counts.addTo(words, -1) > 0;
  }

  private static Object2IntOpenHashMap<List<String>> count(Corpus text) {
    Object2IntOpenHashMap<List<String>> counts = new Object2IntOpenHashMap<>();
    List<String> words = new ArrayList<>();
    for (int i = 0; i < text.size(); i++) {
      if (text.token(i) == Vocabulary.END_ID) {
        counts.addTo(List.copyOf(words), 1);
        words.clear();
      } else {
        words.add(text.words().word(text.token(i)));
      }
    }
    return counts;
  }
}
