package io.livelm.text;

import static io.livelm.text.Tokenizer.SPOKEN_2_EN;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpokenNumbersTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          Sales were $7.4 billion.   | sales were seven point four billion dollars
          -6 and −6 and +6           | minus six and minus six and plus six
          the 23rd time in 1998      | the twenty third time in nineteen ninety eight
          Twenty-three, 23           | twenty three twenty three
          a hundred and one, 101     | a hundred and one one hundred one
          1,998 in 2005 or 2020      | one thousand nine hundred ninety eight in two thousand five or twenty twenty
          $1, $1998, €5m, £2bn       | one dollar one thousand nine hundred ninety eight dollars five million euros two billion pounds
          $1.52, $0.05, $5.00, 50¢   | one dollar and fifty two cents five cents five dollars fifty cents
          $2.43 million, $5 dollars  | two point four three million dollars five dollars
          -$5 or $-5                 | minus five dollars or minus five dollars
          $5-10 million              | five to ten million dollars
          a change of -3%.           | a change of minus three percent
          up .5%, 11.60 %, ten %     | up point five percent eleven point six zero percent ten percent
          10-15%, 80-20, 3:1         | ten to fifteen percent eighty twenty three to one
          2019–20                    | twenty nineteen to twenty
          at 10:30, 7:05, 7:00       | at ten thirty seven oh five seven o'clock
          7:00 pm, 5pm, 5.30 pm      | seven pm five pm five thirty pm
          December 31, 2020          | december thirty first twenty twenty
          2020-12-31                 | december thirty first twenty twenty
          12/31/2020                 | december thirty first twenty twenty
          31 Dec, but 5 may go       | thirty first dec but five may go
          the '60s, 1990s and 1980's | the sixties nineteen nineties and nineteen eighties
          1/2, 3/4, 1 1/2, 2½, 24/7  | one half three quarters one and a half two and a half twenty four seven
          007 at 555-1234            | zero zero seven at five five five one two three four
          1000000 or 1,00,000        | one million or one hundred thousand
          20°C, 4mg, 3D              | twenty degrees celsius four mg three d
          COVID-19, a 90-day wait    | covid nineteen a ninety day wait
          23-year-old, six-week      | twenty three year-old six week
          Q2 CO₂ w12 né3e8x5 3e8x5   | q2 co2 w12 né3e8x5 3e8x5
          R&D year-end --5           | r&d year-end five
          $5 to $10 million          | five to ten million dollars
          a $5 billion dollar deal   | a five billion dollar deal
          (555) 010-2345             | five five five zero one zero two three four five
          555.010.2345               | five five five zero one zero two three four five
          Mar. 3, Jun 4, Sep. 5      | mar third jun fourth sep fifth
          our #1 of 100s, #90s       | our number one of hundreds nineties
          version 1.2.3              | version one point two point three
          It was 5. Then ٤٢          | it was five </s> then forty two
          col·lecció น้ำ              | col·lecció น้ำ
          """)
  void tokenize_givesWhatIsSaid_whichTokenizesToItself(String written, String said) {
    assertThat(String.join(" ", SPOKEN_2_EN.tokenize(written))).isEqualTo(said);
    assertThat(String.join(" ", SPOKEN_2_EN.tokenize(said))).isEqualTo(said);
  }

  @Test
  void tokens_ofOneWrittenForm_shareItsSpan() {
    assertThat(SPOKEN_2_EN.tokens("Up $2 million, twenty-one"))
        .containsExactly(
            new Token("up", 0, 2),
            new Token("two", 3, 13),
            new Token("million", 3, 13),
            new Token("dollars", 3, 13),
            new Token("twenty", 15, 21),
            new Token("one", 22, 25));
  }

  @Test
  void tokenize_inCapitals() {
    assertThat(Tokenizer.SPOKEN_2_EN_UPPER.tokenize("at 21"))
        .containsExactly("AT", "TWENTY", "ONE");
  }

  @Test
  void tokenize_endlessNumbers_areRead() {
    assertThat(SPOKEN_2_EN.tokenize("7".repeat(100_000))).hasSize(100_000);
    for (String piece : List.of("1,", "1.", "1-", "000,", "$", "a-", "1/", "1:")) {
      assertThat(SPOKEN_2_EN.tokenize(piece.repeat(10_000))).isNotEmpty();
    }
  }
}
