package io.livelm.transcripts;

import static org.assertj.core.api.Assertions.assertThat;

import io.livelm.text.Tokenizer;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class LongLinesTest {
  @Property(tries = 20, seed = "3")
  void longLine_isCutWhereItChangesNoToken(@ForAll long seed) {
    List<String> parts =
        List.of(
            "word", "Mr.", "A", "B.", "etc.", "3,", "5", "end.", "U.S.", "why?", "中文。", "...", "$5",
            "million", "May", "pm");
    Random random = new Random(seed);
    StringBuilder line = new StringBuilder();
    random.ints(6000, 0, parts.size()).forEach(i -> line.append(parts.get(i)).append(' '));

    List<String> pieces = LongLines.cut(line.toString());

    assertThat(pieces).allMatch(piece -> piece.length() <= LongLines.MAX_CHARS);
    for (Tokenizer tokenizer :
        List.of(Tokenizer.SPOKEN, Tokenizer.SPOKEN_2_EN, Tokenizer.WHITESPACE)) {
      assertThat(pieces.stream().flatMap(piece -> tokenizer.tokenize(piece).stream()).toList())
          .isEqualTo(tokenizer.tokenize(line.toString()));
    }
  }

  @Test
  void longLine_withoutSpaces_isCutBetweenHanCharacters() {
    assertThat(LongLines.cut("中文。".repeat(2000))).hasSize(2).first().asString().endsWith("中");
  }
}
