package io.livelm.classes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.livelm.text.InputException;
import io.livelm.text.Tokenizer;
import io.livelm.text.Vocabulary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ClassFileTest {
  private static final Vocabulary WORDS = new Vocabulary(List.of("monday", "1,000", "india"));

  @TempDir private Path folder;
  private final List<String> notes = new ArrayList<>();

  private Map<Integer, String> read(String text) throws IOException {
    Path file = Files.writeString(folder.resolve("classes.txt"), text);
    return ClassFile.read(file, Tokenizer.SPOKEN, WORDS, notes::add);
  }

  @Test
  void read_numbersSpelledOut_giveWayToWords() throws IOException {
    Path file = Files.writeString(folder.resolve("numbers"), "5 A\nfive B\n6 C\n1998 D\n");
    Vocabulary words = new Vocabulary(List.of("five", "six", "nineteen"));
    assertThat(ClassFile.read(file, Tokenizer.SPOKEN_2_EN, words, notes::add))
        .isEqualTo(Map.of(words.id("five"), "B", words.id("six"), "C"));
  }

  @Test
  void read_asToolsAndSpreadsheetsWriteIt_givesTheSameClasses() throws IOException {
    for (String text :
        List.of(
            "monday day\n1,000 number\nindia place\n",
            "\uFEFF# My classes\r\n\r\n Monday \t day\r\n1,000\tnumber\t\r\nINDIA\u00A0place",
            "Word,Class\nMonday,day\n\"1,000\",number\n,\nindia, place,,\n",
            "\"monday\";\"day\"\n\"1,000\";\"number\"\nindia;place\nindia;place\n",
            "<s> 0\n</s> 0\n<unk> 1\n, 2\nmonday day\n1,000 number\nindia place\n")) {
      assertThat(read(text)).as(text).isEqualTo(Map.of(3, "day", 4, "number", 5, "place"));
    }
    assertThat(notes).isEmpty();
  }

  @Test
  void read_classNameWithASpace_keepsIt() throws IOException {
    assertThat(read("monday\tweek day\n")).isEqualTo(Map.of(3, "week day"));
    assertThat(read("monday,week day\n")).isEqualTo(Map.of(3, "week day"));
  }

  @Test
  void read_wordsOutsideTheVocabulary_areCounted() throws IOException {
    assertThat(read("monday day\nfriday day\n")).containsOnlyKeys(3);
    assertThat(notes).singleElement().asString().contains("lacks 1 of its 2 words");
  }

  @Test
  void read_badLine_namesItAndTheCause() {
    Map.of(
            "monday day\nindia\n", "2: expected a word and then its class",
            "0110\tmonday\t57\n", "1: expected a word and then its class",
            "a,x\nb,x\nc\td,x\n", "3: expected a word and then its class",
            "New York\tplace\n", "1: 'New York' is several words",
            "day monday\nday friday\n", "2: 'day' is already in the class 'monday', on line 1",
            "", "has no word of the vocabulary")
        .forEach(
            (text, message) ->
                assertThatThrownBy(() -> read(text))
                    .isInstanceOf(InputException.class)
                    .hasMessageContainingAll("classes.txt", message));
  }
}
