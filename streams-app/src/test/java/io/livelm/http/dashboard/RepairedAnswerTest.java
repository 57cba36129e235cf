package io.livelm.http.dashboard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.livelm.adapt.LanguageModel;
import io.livelm.http.dashboard.RepairedAnswer.Edit;
import io.livelm.repair.Meetings;
import io.livelm.text.Tokenizer;
import java.util.List;
import org.junit.jupiter.api.Test;

class RepairedAnswerTest {
  private static final LanguageModel MODEL = Meetings.MODEL.withTokenizer(Tokenizer.SPOKEN_2_EN);
  private static final String SENT = "🙂 $25 for sure smile. Monroe's and Zurick, too.";
  private static final String TEXT = "🙂 $25 for SureSmile. Monro's and Zürich Assurance, too.";
  private static final List<Edit> EDITS =
      List.of(
          edit("sure smile", "SureSmile"),
          edit("Monroe", "Monro"),
          edit("Zurick", "Zürich Assurance"));

  private static Edit edit(String from, String to) {
    return new Edit(from, to, SENT.codePointCount(0, SENT.indexOf(from)), 0.9, "hint");
  }

  @Test
  void place_findsEachRepair_pastEmojiNumbersAndOtherRepairs() {
    List<String> words = MODEL.tokenize(TEXT);

    List<PlacedRepair> placed = new RepairedAnswer(TEXT, words, EDITS).place(MODEL);

    assertThat(placed)
        .map(each -> String.join(" ", words.subList(each.first(), each.last() + 1)))
        .containsExactly("suresmile", "monro's", "zürich assurance");
    assertThat(placed).allMatch(each -> each.start() == TEXT.indexOf(each.to()));
  }

  @Test
  void place_inWordsOfAnotherTokenizer_spansThemAll() {
    List<String> words = Tokenizer.WHITESPACE.tokenize(TEXT);

    assertThat(new RepairedAnswer(TEXT, words, EDITS).place(MODEL))
        .hasSize(3)
        .allMatch(each -> each.first() == 0 && each.last() == words.size() - 1);
  }

  @Test
  void place_refusesARepairThatTheTextLacks() {
    for (int offset : new int[] {Integer.MIN_VALUE, -1, 0, 1000, Integer.MAX_VALUE}) {
      List<Edit> edits = List.of(new Edit("a", "too", offset, 0.9, "hint"));
      assertThatIllegalArgumentException()
          .isThrownBy(() -> new RepairedAnswer(TEXT, List.of("too"), edits).place(MODEL))
          .withMessageContaining("offset " + offset);
    }
  }
}
