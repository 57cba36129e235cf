package io.livelm.lattice;

import io.livelm.text.TextInput;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.nio.file.Path;
import java.util.function.Consumer;

/** Kaldi's words.txt, which has a word and its number on each line. */
record SymbolTable(Path file, Int2ObjectMap<String> words) {
  static SymbolTable read(Path file, Consumer<String> warnings) {
    Int2ObjectMap<String> words = new Int2ObjectOpenHashMap<>();
    try (TextInput input = TextInput.open(file, warnings)) {
      for (String line = input.readLine(); line != null; line = input.readLine()) {
        String[] fields = KaldiLatticeReader.fields(line);
        if (fields.length == 0) {
          continue;
        }
        int number = fields.length == 2 ? Numerals.whole(fields[1]) : -1;
        if (number < 0) {
          throw input.error("expected a word and its number, as in Kaldi's words.txt");
        } else if (words.put(number, fields[0]) != null) {
          throw input.error("two words have the number " + number);
        }
      }
    }
    return new SymbolTable(file, words);
  }
}
