package io.livelm.adapt;

import static org.assertj.core.api.Assertions.assertThat;

import io.livelm.text.Tokenizer;
import io.livelm.training.Models;
import io.livelm.training.Samples;
import java.util.Locale;
import org.junit.jupiter.api.Test;

class ModelSectionsTest {
  @Test
  void section_isKeptBySavingAndByOtherChanges() {
    LanguageModel first = ModelSections.with(Samples.MODEL, "b", new byte[] {9});
    LanguageModel second = ModelSections.with(first, "b", new byte[] {1, 2, 3, 4, 5});
    Tokenizer german = Tokenizer.spoken(Locale.GERMAN);
    LanguageModel changed =
        ModelSections.with(second, "a", new byte[] {7})
            .withReranking(new Reranking(1, 2))
            .withDevRanges(null)
            .withTokenizer(german);
    LanguageModel opened = Models.reopened(changed);
    assertThat(ModelSections.get(opened, "a").orElseThrow()).containsExactly(7);
    assertThat(ModelSections.get(opened, "b").orElseThrow()).containsExactly(1, 2, 3, 4, 5);
    assertThat(ModelSections.get(opened, "c")).isEmpty();
    assertThat(opened.id()).isEqualTo(changed.id());
    assertThat(opened.tokenizer().tokenize("5")).containsExactly("fünf");
  }

  @Test
  void id_changesWithASection_andComesBackWithoutIt() {
    LanguageModel with = ModelSections.with(Samples.MODEL, "a", new byte[] {1});
    assertThat(with.id()).isNotEqualTo(Samples.MODEL.id());
    assertThat(ModelSections.with(with, "a", new byte[0]).id()).isEqualTo(Samples.MODEL.id());
  }
}
