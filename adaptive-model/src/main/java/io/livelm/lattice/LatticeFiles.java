package io.livelm.lattice;

import static io.livelm.text.InputException.quote;

import io.livelm.text.InputException;
import io.livelm.text.TextInput;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads lattices from files of either format, compressed or not. The last few Kaldi archives stay
 * open, so that one whose lattices are asked for in order is read once.
 */
public final class LatticeFiles implements AutoCloseable {
  private static final int MAX_OPEN_ARCHIVES = 64;
  private static final Pattern SLF_LINE = Pattern.compile("\\s*(#|[A-Za-z]+[=~])");
  private static final Pattern KEYLESS_KALDI_LINE = Pattern.compile("\\s*\\d+\\s+\\d+\\s+\\S");

  private final @Nullable Path words;
  private final Consumer<String> warnings;
  private final Map<Path, KaldiArchive> archives = new LinkedHashMap<>(16, 0.75f, true);
  private @Nullable SymbolTable symbols;

  /** {@code words} is Kaldi's words.txt; if it is null, the one beside each lattice is used. */
  public LatticeFiles(@Nullable Path words, Consumer<String> warnings) {
    this.words = words;
    this.warnings = warnings;
  }

  /** {@code key} picks a lattice from a Kaldi archive, and means nothing to other files. */
  public WordLattice read(Path file, @Nullable String key) {
    KaldiArchive open = archives.get(file);
    if (open != null) {
      WordLattice ahead = key == null ? null : open.find(key);
      if (ahead != null) {
        return ahead;
      }
      archives.remove(file);
      open.close();
    }
    TextInput input = TextInput.open(file, warnings);
    try {
      return readFromStart(file, input, key);
    } finally {
      if (!archives.containsKey(file)) {
        input.close();
      }
    }
  }

  private WordLattice readFromStart(Path file, TextInput input, @Nullable String key) {
    String first = firstLine(input);
    if (SLF_LINE.matcher(first).lookingAt()) {
      return SlfReader.read(input);
    }
    boolean keyed = KaldiArchive.isKey(first);
    if (!keyed && !KEYLESS_KALDI_LINE.matcher(first).lookingAt()) {
      throw new InputException(
          file
              + ": is neither HTK SLF nor a Kaldi lattice in text form; it begins "
              + quote(first));
    }
    KaldiArchive archive = new KaldiArchive(input, () -> symbolsFor(file));
    if (key == null || !keyed) {
      return archive.only();
    }
    WordLattice lattice = archive.find(key);
    if (lattice == null) {
      throw new InputException(file + ": has no lattice with the key " + quote(key));
    }
    if (archives.size() == MAX_OPEN_ARCHIVES) {
      Map.Entry<Path, KaldiArchive> oldest = archives.entrySet().iterator().next();
      oldest.getValue().close();
      archives.remove(oldest.getKey());
    }
    archives.put(file, archive);
    return lattice;
  }

  private static String firstLine(TextInput input) {
    String first;
    try {
      first = input.peekText();
    } catch (InputException e) {
      throw new InputException(
          e.getMessage()
              + ". If it is a binary Kaldi archive, convert it: lattice-copy ark:IN ark,t:OUT",
          e);
    }
    if (first == null) {
      throw new InputException(input.name() + ": is empty, but should hold a lattice");
    }
    return first;
  }

  private @Nullable SymbolTable symbolsFor(Path lattice) {
    Path file = words != null ? words : lattice.resolveSibling("words.txt");
    if (symbols == null || !symbols.file().equals(file)) {
      symbols = words != null || Files.exists(file) ? SymbolTable.read(file, warnings) : null;
    }
    return symbols;
  }

  @Override
  public void close() {
    archives.values().forEach(KaldiArchive::close);
    archives.clear();
  }
}
