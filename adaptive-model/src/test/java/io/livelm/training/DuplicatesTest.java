package io.livelm.training;

import static org.assertj.core.api.Assertions.assertThat;

import io.livelm.text.Corpus;
import io.livelm.text.Tokenizer;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class DuplicatesTest {
  private static final List<String> DEV = Samples.sentences(1, 600);
  private static final List<String> OTHER = Samples.sentences(2, 600);

  @Test
  void remove_editedCopyWithinALongerDocument_goes() {
    List<String> train = new ArrayList<>(OTHER);
    for (int i = 0; i < DEV.size(); i++) {
      train.add(i % 5 == 4 ? "um " + DEV.get(i) : DEV.get(i));
    }
    assertThat(remaining(train)).isBetween(corpus(OTHER).size(), corpus(OTHER).size() + 40);
  }

  @Test
  void remove_sharedOpening_stays() {
    List<String> train = new ArrayList<>(DEV.subList(0, DEV.size() / 5));
    train.addAll(OTHER);
    assertThat(remaining(train)).isEqualTo(corpus(train).size());
  }

  private static int remaining(List<String> sentences) {
    Corpus train = corpus(sentences);
    return Duplicates.remove(train, corpus(DEV).numberedBy(train.words())).size();
  }

  private static Corpus corpus(List<String> sentences) {
    return Corpus.parse(String.join("\n", sentences), Tokenizer.WHITESPACE);
  }
}
