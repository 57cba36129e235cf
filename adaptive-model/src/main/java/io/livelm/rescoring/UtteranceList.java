package io.livelm.rescoring;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.livelm.modelfile.AtomicFile;
import io.livelm.text.InputException;
import io.livelm.text.TextInput;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A JSON Lines file of utterances in spoken order. Opening it checks every line. Its utterances are
 * not kept, but read again for each pass; a pipe is copied to a temporary file for that.
 */
public final class UtteranceList implements AutoCloseable {
  private final String name;
  private final Path file;
  private final boolean isCopy;
  private final ListEntryParser parser;
  private final Map<String, Integer> lengths = new HashMap<>();
  private @Nullable ListEntry firstLattice;
  private boolean hasAlternatives;
  private boolean hasReferenceWords;

  private UtteranceList(String name, Path file, boolean isCopy, ListEntryParser parser) {
    this.name = name;
    this.file = file;
    this.isCopy = isCopy;
    this.parser = parser;
  }

  /** {@code needsReferences} says whether a line without a reference is an error. */
  public static UtteranceList open(
      Path file,
      Function<String, List<String>> tokenizer,
      boolean needsReferences,
      Consumer<String> warnings) {
    boolean isPipe =
        file.toString().matches("-|/dev/(stdin|fd/\\d+)") || !Files.isRegularFile(file);
    Path folder = isPipe ? Path.of("") : file.resolveSibling("");
    ListEntryParser parser = new ListEntryParser(tokenizer, folder, needsReferences);
    try (TextInput input = TextInput.open(file, warnings)) {
      Path source = isPipe ? Files.createTempFile("livelm-", ".jsonl") : file;
      UtteranceList list = new UtteranceList(input.name(), source, isPipe, parser);
      try (Writer copy = isPipe ? Files.newBufferedWriter(source, UTF_8) : Writer.nullWriter()) {
        list.survey(input, copy);
      } catch (IOException | InputException e) {
        list.close();
        throw e;
      }
      return list;
    } catch (IOException e) {
      throw InputException.of("a temporary copy of " + file, e);
    }
  }

  private void survey(TextInput input, Writer copy) throws IOException {
    for (String line = input.readLine(); line != null; line = input.readLine()) {
      copy.append(line).append('\n');
      if (!line.isBlank()) {
        ListEntry utterance = parser.parse(line, input);
        lengths.merge(utterance.document(), 1, Integer::sum);
        hasAlternatives |= utterance.lattice() == null;
        hasReferenceWords |= !utterance.said().isEmpty();
        if (firstLattice == null && utterance.lattice() != null) {
          firstLattice = utterance;
        }
      }
    }
    if (parser.needsReferences() && !hasReferenceWords) {
      throw new InputException(name + ": has no reference words to count errors against");
    }
  }

  /** Reads the utterances in order, until {@code action} returns false. */
  void forEachWhile(Predicate<ListEntry> action) {
    try (TextInput input = TextInput.of(name, Files.newInputStream(file), warning -> {})) {
      for (String line = input.readLine(); line != null; line = input.readLine()) {
        if (!line.isBlank() && !action.test(parser.parse(line, input))) {
          return;
        }
      }
    } catch (IOException e) {
      throw InputException.of(name, e);
    }
  }

  /** Fails if writing {@code output} would destroy one of the list's lattices. */
  public void checkIsNoLattice(Path output) {
    if (hasLattices() && Files.exists(output)) {
      forEachWhile(
          utterance -> {
            AtomicFile.checkIsNoInput(output, Stream.ofNullable(utterance.lattice()).toList());
            return true;
          });
    }
  }

  /** How many utterances each document has, in a map that the caller may change. */
  Map<String, Integer> lengths() {
    return new HashMap<>(lengths);
  }

  @Nullable ListEntry firstLattice() {
    return firstLattice;
  }

  public boolean hasLattices() {
    return firstLattice != null;
  }

  public boolean hasAlternatives() {
    return hasAlternatives;
  }

  @Override
  public void close() {
    try {
      if (isCopy) {
        Files.deleteIfExists(file);
      }
    } catch (IOException e) {
      throw InputException.of(file, e);
    }
  }
}
