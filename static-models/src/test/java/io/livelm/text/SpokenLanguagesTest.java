package io.livelm.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpokenLanguagesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          en-AU | 04/05/1973               | fourth may nineteen seventy three
          de    | 23 oder 1.200,5          | dreiundzwanzig oder eintausendzweihundert komma fünf
          de-AT | 1 €, -3 %, $5 Millionen  | ein euro minus drei prozent fünf millionen dollar
          de    | der 3. Mai 1998. Gut     | der dritte mai neunzehnhundertachtundneunzig </s> gut
          de    | z. B. Nr. 5 bzw. Sen. Ja | z b nr fünf bzw sen </s> ja
          fr    | 10 000 €, le 1er, la 1re | dix mille euros le premier la première
          fr    | 21, vingt-et-un          | vingt et un vingt et un
          es    | el 3.º, 5 %, 2020-12-31  | el tercero cinco por ciento treinta y uno de diciembre de dos mil veinte
          cs    | např. 2,5 a 5 %          | např dva čárka pět a pět procent
          ru    | 7,5 и 2 ₽                | семь целых пять десятых и два рубля
          tr    | Işık İskele %5           | ışık iskele yüzde beş
          ca    | COL·LECCIÓ, 23           | col·lecció vint i tres
          th    | น้ำ5                      | น้ำ ห้า
          zh    | 1998年有25%              | 一 九 九 八 年 有 百 分 之 二 十 五
          ko    | 7.5                      | 칠 점 오
          eu    | $5.2 edo -3%, 5 €, 1-2   | $5.2 edo -3% 5 € 1-2
          """)
  void tokenize_followsTheLanguage(String tag, String written, String said) {
    Tokenizer tokenizer = Tokenizer.spoken(Locale.forLanguageTag(tag));
    assertThat(String.join(" ", tokenizer.tokenize(written))).isEqualTo(said);
  }

  /** Released models depend on these rules. If a newer ICU has others, they are a new version. */
  @Test
  void tokenize_everyLanguage_givesWhatItWasReleasedWith() {
    String text =
        "0 1 21 345 1998 2005 67890 1000000 2000000000 -7.25 3% $2 5€ 9:05 2020-12-31 2. a 2e 20°C";
    List<List<String>> all = new ArrayList<>();
    for (Tokenizer tokenizer : Tokenizer.values()) {
      all.add(tokenizer.tokenize(text));
      if (tokenizer.language().isPresent() && tokenizer != Tokenizer.SPOKEN_2_UND) {
        assertThat(all.get(all.size() - 1))
            .as("%s", tokenizer)
            .noneMatch(word -> word.matches(".*\\d.*"))
            .allMatch(
                word ->
                    word.equals(Vocabulary.END) || tokenizer.tokenize(word).equals(List.of(word)));
      }
    }
    assertThat(all.hashCode()).isEqualTo(-210789135);
  }

  @Property(seed = "1", tries = 6000)
  void tokenize_anyText_givesTokensThatTokenizeToThemselves(
      @ForAll("tokenizers") Tokenizer tokenizer, @ForAll("text") String text) {
    List<Token> tokens = tokenizer.tokens(text);
    assertThat(tokens.stream().map(Token::word).toList()).isEqualTo(tokenizer.tokenize(text));
    for (Token token : tokens) {
      if (!token.word().equals(Vocabulary.END)) {
        assertThat(tokenizer.tokenize(token.word())).containsExactly(token.word());
        assertThat(token.end()).isBetween(token.start() + 1, text.length());
      }
    }
  }

  @Provide
  Arbitrary<Tokenizer> tokenizers() {
    return Arbitraries.of("en", "en", "en", "und", "de", "fr", "ru", "tr", "zh", "ar", "th")
        .map(tag -> Tokenizer.spoken(Locale.forLanguageTag(tag)));
  }

  @Provide
  Arbitrary<String> text() {
    String pieces =
        "0|1|2|12|31|000|1998|99999999999| | |.|,|:|/|-|-|–|+|$|€|¤|%|°|'|s|th|e|m|I|l|·|C|one|million|May|½|²|٣|年|น|\u0301";
    return Arbitraries.of(pieces.split("\\|", -1))
        .list()
        .ofMaxSize(10)
        .map(parts -> String.join("", parts));
  }
}
