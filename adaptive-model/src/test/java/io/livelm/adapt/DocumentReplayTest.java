package io.livelm.adapt;

import static org.assertj.core.api.Assertions.assertThat;

import io.livelm.training.Models;
import io.livelm.training.Samples;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class DocumentReplayTest {
  private static Document primed() {
    Document earlier = Samples.MODEL.newDocument();
    List.of("w1", "zebra", "</s>").forEach(earlier::add);
    Document document = Samples.MODEL.restore(Profile.NONE.after(earlier), List.of());
    document.expect(List.of("w1 acme"));
    return document;
  }

  @Test
  void at_anyPosition_explainsAsTheDocumentDid() {
    int span = Retention.SPAN;
    Set<Integer> positions = Set.of(0, 5, 256, 2 * span - 3, 3 * span - 3, 3 * span + 300);
    List<String> tokens = Models.tokens(3, 3 * span);
    Document document = primed();

    for (int i = 0; i <= 3 * span + 300; i++) {
      if (positions.contains(i)) {
        Checkpoint here = document.checkpoint();
        List<String> before = tokens.subList(Math.max(0, i - DocumentReplay.REACH), i);
        Document again = DocumentReplay.at(primed(), i, before, here.blendMemory());
        assertThat(CacheContents.of(again, 5)).isEqualTo(CacheContents.of(document, 5));
        for (String token : tokens.subList(i, i + 6)) {
          assertThat(again.addExplained(token).components())
              .isEqualTo(document.addExplained(token).components());
        }
        document.resume(here);
      }
      document.add(tokens.get(i));
    }
  }

  @Test
  void at_withoutTheBeginning_takesWhatThereIsForTheWhole() {
    Document document = DocumentReplay.at(primed(), 50_000, List.of("w1", "w2"), List.of());

    assertThat(document.add("w3").position()).isEqualTo(2);
  }

  @Test
  void cacheContents_areWhatFollowedTheLastWord_inTheProfileToo() {
    Document document = primed();
    List.of("w1", "w2", "w1", "w2", "w1").forEach(document::add);

    assertThat(CacheContents.of(document, 8))
        .filteredOn(cache -> cache.name().equals("bigram-cache"))
        .flatExtracting(CacheContents::likeliest)
        .extracting(CacheContents.Entry::word)
        .containsExactly("w2", "zebra");
  }
}
