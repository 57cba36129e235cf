package io.livelm.training;

import static org.assertj.core.api.Assertions.assertThat;

import io.livelm.text.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class WordListTest {
  @Property(seed = "1", tries = 100)
  void read_wordsWithOrWithoutIds_givesTheWords(
      @ForAll("words") List<String> words, @ForAll("separators") String separator)
      throws IOException {
    StringBuilder table = new StringBuilder();
    words.forEach(word -> table.append(word).append(separator).append(table.length()).append('\n'));
    assertThat(read(table.toString())).isEqualTo(words);
    assertThat(read(String.join("\r\n", words))).isEqualTo(words);
  }

  @Property(seed = "1", tries = 500)
  void read_anyText_givesPartsOfItOrIsRefused(@ForAll("noise") String text) throws IOException {
    try {
      assertThat(read(text)).allMatch(text::contains);
    } catch (InputException refusal) {
      assertThat(refusal).hasMessageContaining(".words");
    }
  }

  @Provide
  Arbitrary<List<String>> words() {
    return Arbitraries.strings()
        .withChars("abé'")
        .ofMinLength(1)
        .ofMaxLength(6)
        .list()
        .ofMinSize(2)
        .ofMaxSize(30);
  }

  @Provide
  Arbitrary<String> separators() {
    return Arbitraries.of(" ", "\t", "   ", ",", ";");
  }

  @Provide
  Arbitrary<String> noise() {
    return Arbitraries.strings().withChars("aaB12  \t\n\n\n,;\"(){#\u00A0").ofMaxLength(40);
  }

  private static List<String> read(String content) throws IOException {
    Path file = Files.writeString(Files.createTempFile("livelm", ".words"), content);
    try {
      return WordList.read(file, note -> {});
    } finally {
      Files.delete(file);
    }
  }
}
