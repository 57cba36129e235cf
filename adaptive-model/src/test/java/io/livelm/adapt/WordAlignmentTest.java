package io.livelm.adapt;

import static org.assertj.core.api.Assertions.assertThat;

import io.livelm.text.Tokenizer;
import io.livelm.training.Samples;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WordAlignmentTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Up $7.4 billion. Good | Up $7.4 billion. Good               | 0 1 1 1 2 1 -1 3
          Up $7.4 billion. Good | up 7.4 billion good                 | 0 1 1 1 2 2 -1 3
          Up $7.4 billion       | up seven point four billion dollars | 0 1 2 3 4 5
          in twenty twenty      | in 2020                             | 0 1 1
          the 23rd time         | the twenty-third time               | 0 1 1 2
          at 10:30 sharp        | at 1030 sharp                       | 0 1 1 2
          a 123456789 b         | a b                                 | 0 -1 -1 -1 -1 -1 -1 -1 -1 -1 1
          """)
  void of_numbers_reachTheirWords(String text, String words, String indexes) {
    LanguageModel model = Samples.MODEL.withTokenizer(Tokenizer.SPOKEN_2_EN);
    assertThat(WordAlignment.of(model, text, List.of(words.split(" "))))
        .containsExactly(Arrays.stream(indexes.split(" ")).mapToInt(Integer::parseInt).toArray());
  }
}
