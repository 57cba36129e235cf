package io.livelm.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class TokenizerTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          Good morning, IRIS!            | good morning iris
          It's done. Is it? Yes          | it's done </s> is it </s> yes
          "Stop." 'Now'...               | stop </s> now
          Mr. J. Smith of the U.S. Army  | mr j smith of the u.s army
          So did I. We left              | so did i </s> we left
          pens etc. and ink etc. Then    | pens etc and ink etc </s> then
          well... maybe... No            | well maybe </s> no
          $1,200.50 at 10:30, up .5%     | 1,200.50 at 10:30 up 5
          R&D year-end -- late—night     | r&d year-end late night
          it ended.Then example.com      | it ended </s> then example.com
          PŘÍLIŠ ﬁne İzmir Ａ            | příliš fine izmir a
          我用GPU。好                     | 我 用 gpu </s> 好
          a <UNK> [unk] <b> </s> c       | a <unk> <unk> b </s> c
          """)
  void tokenize_spoken(String text, String tokens) {
    assertThat(String.join(" ", Tokenizer.SPOKEN.tokenize(text))).isEqualTo(tokens);
  }

  @Test
  void tokenize_whitespace_keepsCaseAndPunctuation() {
    assertThat(Tokenizer.WHITESPACE.tokenize("<s> The\tend . Next\n\nline </s>"))
        .containsExactly("The", "end", ".", "Next", "</s>", "line");
  }

  @Test
  void tokenize_spokenUpper_leavesMarksAlone() {
    assertThat(Tokenizer.SPOKEN_UPPER.tokenize("this. <unk>"))
        .containsExactly("THIS", "</s>", "<unk>");
  }

  @ParameterizedTest
  @EnumSource
  void tokenize_typography_changesNothing(Tokenizer tokenizer) {
    assertThat(
            tokenizer.tokenize(
                "cafe\u0301\u00A0isn\u2019t hy\u00ADphen\u202F\u200B\033[32mnow\033[0m"))
        .isEqualTo(tokenizer.tokenize("caf\u00E9 isn't hyphen now"));
  }

  @Property(seed = "1", tries = 2000)
  void tokenize_itsOwnToken_givesItBack(@ForAll Tokenizer tokenizer, @ForAll("text") String text) {
    List<String> tokens = tokenizer.tokenize(text);
    for (int i = 0; i < tokens.size(); i++) {
      if (tokens.get(i).equals(Vocabulary.END)) {
        assertThat(i).isStrictlyBetween(0, tokens.size() - 1);
        assertThat(tokens.get(i + 1)).isNotEqualTo(Vocabulary.END);
      } else if (!tokenizer.name().endsWith("UPPER")) {
        assertThat(tokenizer.tokenize(tokens.get(i))).containsExactly(tokens.get(i));
      }
    }
  }

  @Provide
  Arbitrary<String> text() {
    return Arbitraries.strings().withChars("aabBÉß19 .,'’-&:?\n<>/s\u0301中İ").ofMaxLength(30);
  }
}
