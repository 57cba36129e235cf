package io.livelm.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class TokenOffsetsTest {
  @Test
  void tokens_pointIntoTheTextAsItWasGiven() {
    String text = "\uFEFFCafe\u0301, \033[32m\uFB01ne\033[0m. Hy\u00ADphen \uD840\uDC00";
    assertThat(Tokenizer.SPOKEN.tokens(text))
        .containsExactly(
            new Token("café", 1, 6),
            new Token("fine", 13, 16),
            new Token("</s>", 16, 16),
            new Token("hyphen", 22, 29),
            new Token("\uD840\uDC00", 30, 32));
  }

  @Test
  void tokens_endlessAccents_stayWithTheirLetter() {
    String word = "a" + "\u0301\u0323".repeat(2000);
    assertThat(Tokenizer.SPOKEN.tokens(word).get(0).end()).isEqualTo(word.length());
  }

  @Property(seed = "1", tries = 4000)
  void tokens_areTheWordsOfTokenize_inOrder_eachWhereItWasWritten(
      @ForAll Tokenizer tokenizer, @ForAll("text") String text) {
    List<Token> tokens = tokenizer.tokens(text);
    assertThat(tokens.stream().map(Token::word).toList()).isEqualTo(tokenizer.tokenize(text));
    Token before = new Token("", 0, 0);
    for (Token token : tokens) {
      if (token.word().equals(Vocabulary.END)) {
        assertThat(token).isEqualTo(new Token(Vocabulary.END, before.end(), before.end()));
        continue;
      }
      assertThat(token.start()).isBetween(before.start(), token.end() - 1);
      assertThat(token.end()).isBetween(before.end(), text.length());
      String written = text.substring(token.start(), token.end());
      // One character can give the ends of two tokens, and a number is read with its neighbours.
      if (written.codePoints().noneMatch(c -> Character.isDigit(c) || "½㏂$%".indexOf(c) >= 0)) {
        assertThat(tokenizer.tokenize(written)).containsExactly(token.word());
      }
      before = token;
    }
  }

  @Provide
  Arbitrary<String> text() {
    String pieces =
        "a|e|B|É|İ|1|9| | | |.|,|'|’|-|?|\n|<unk>|</s>|\u0301|\u0323|\u00AD|\u200B|\u00A0|ﬁ|½|㏂|中"
            + "|\uD840\uDC00|\u1100|\u1161|\u11A8|น|\u0E33|\033[1m|\033|$|%";
    return Arbitraries.of(pieces.split("\\|", -1))
        .list()
        .ofMaxSize(20)
        .map(parts -> String.join("", parts));
  }
}
