package io.livelm.adapt;

import static org.assertj.core.api.Assertions.assertThat;

import io.livelm.text.Token;
import io.livelm.text.Tokenizer;
import io.livelm.text.Vocabulary;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class OwnWordsTest {
  private static final List<String> OWN =
      List.of("[noise]", "'cause", "c++", "mr.", "end.", "Paris", "th-", "&", "\u0085", "\u00AD");
  private static final Vocabulary WORDS =
      new Vocabulary(
          List.of(("a A a. . noise cause 5 five " + String.join(" ", OWN)).split(" ", -1)));

  @Test
  void tokens_ownWords_stayWholeAmidWhatIsReadAsUsual() {
    OwnWords own = OwnWords.of(WORDS, Tokenizer.SPOKEN_2_EN);
    assertThat(own.tokenize("A a. \"[NOISE]\", Mr. paris . The end. 5 noise"))
        .containsExactly(
            "a", "a", "</s>", "[noise]", "mr.", "Paris", "</s>", "the", "end.", "</s>", "five",
            "noise");
    assertThat(own.tokens("(C++). a"))
        .containsExactly(new Token("c++", 1, 4), new Token("</s>", 4, 4), new Token("a", 7, 8));
  }

  @Property(seed = "1", tries = 2000)
  void tokens_anyText_agreeWithTokenize_andLoseNoOwnWord(
      @ForAll("tokenizers") Tokenizer tokenizer,
      @ForAll("text") String before,
      @ForAll("text") String after,
      @ForAll("own") String word) {
    OwnWords own = OwnWords.of(WORDS, tokenizer);
    String text = before + " " + word + " " + after;
    List<Token> tokens = own.tokens(text);
    assertThat(tokens.stream().map(Token::word).toList()).isEqualTo(own.tokenize(text));
    assertThat(tokens)
        .contains(new Token(word, before.length() + 1, before.length() + 1 + word.length()));
  }

  @Provide
  Arbitrary<Tokenizer> tokenizers() {
    return Arbitraries.of(Tokenizer.SPOKEN, Tokenizer.WHITESPACE, Tokenizer.SPOKEN_2_EN);
  }

  @Provide
  Arbitrary<String> own() {
    return Arbitraries.of(OWN);
  }

  @Provide
  Arbitrary<String> text() {
    return Arbitraries.oneOf(
            own(), Arbitraries.of(" ", " ", "a", "$5", "5", ".", "(", "\n", "\u0301", "\033[1m"))
        .list()
        .ofMaxSize(8)
        .map(parts -> String.join("", parts));
  }
}
