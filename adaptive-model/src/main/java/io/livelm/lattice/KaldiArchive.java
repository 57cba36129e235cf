package io.livelm.lattice;

import io.livelm.text.TextInput;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A text archive of Kaldi's, read forwards. Each lattice follows a line that has its key. */
final class KaldiArchive implements AutoCloseable {
  private final TextInput input;
  private final Supplier<@Nullable SymbolTable> symbols;

  KaldiArchive(TextInput input, Supplier<@Nullable SymbolTable> symbols) {
    this.input = input;
    this.symbols = symbols;
  }

  static boolean isKey(String line) {
    return KaldiLatticeReader.fields(line).length == 1;
  }

  /** The lattice of a file that has just one, with a key or without. */
  WordLattice only() {
    String first = nextText();
    WordLattice lattice = read(first == null || isKey(first) ? input.readLine() : first);
    if (nextText() != null) {
      throw input.error(
          "a second lattice begins here; give each line of the list its key as \"utterance\"");
    }
    return lattice;
  }

  /** The next lattice that has this key, or null if the file ends first. */
  @Nullable WordLattice find(String key) {
    for (String line = nextText(); line != null; line = nextText()) {
      if (isKey(line) && line.strip().equals(key)) {
        return read(input.readLine());
      }
      while (line != null && !line.isBlank()) {
        line = input.readLine();
      }
    }
    return null;
  }

  private WordLattice read(@Nullable String firstLine) {
    WordLattice lattice = KaldiLatticeReader.read(input, firstLine, symbols);
    String next = input.peekText();
    if (next != null && !isKey(next)) {
      nextText();
      throw input.error("expected a key, since a blank line ends a Kaldi lattice");
    }
    return lattice;
  }

  private @Nullable String nextText() {
    String line = input.readLine();
    while (line != null && line.isBlank()) {
      line = input.readLine();
    }
    return line;
  }

  @Override
  public void close() {
    input.close();
  }
}
