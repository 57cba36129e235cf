package io.livelm.adapt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.livelm.text.Vocabulary;
import io.livelm.training.Models;
import io.livelm.training.Samples;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class DocumentTest {
  @Property(seed = "1", tries = 40)
  void add_anyHistory_sumsToOneOverKnownAndUnknownWords(
      @ForAll @IntRange(max = 99) int seed, @ForAll @IntRange(max = 400) int length) {
    LanguageModel model = Models.ALL.get(seed % Models.ALL.size());
    Document document = model.newDocument();
    List<String> history = Models.tokens(1000 + seed, length).subList(0, length);
    history.forEach(document::add);
    Checkpoint here = document.checkpoint();
    Set<String> words = new LinkedHashSet<>(model.ensemble().vocabulary().words());
    words.addAll(history);
    double unknownMass = Math.pow(10, document.add(Vocabulary.UNKNOWN).logProb());
    double sum = 0;
    for (String word : words) {
      document.resume(here);
      WordScore score = document.add(word);
      sum += Math.pow(10, score.logProb());
      // An unknown word's share by spelling is part of the mass of <unk>, which is in the sum.
      sum -= score.oov() ? unknownMass * Math.pow(10, model.ensemble().spelling.logProb(word)) : 0;
    }
    assertThat(sum).isCloseTo(1, within(1e-5));
  }

  @Test
  void addText_scoresEachTokenAndEndsEachSentenceOnce() {
    Document byToken = Samples.MODEL.newDocument();
    List<WordScore> expected =
        List.of("sales", "rose", Vocabulary.END, "sales", "fell", Vocabulary.END).stream()
            .map(byToken::add)
            .toList();
    Document document = Samples.MODEL.newDocument();

    assertThat(document.addText("sales rose\nsales fell")).isEqualTo(expected);
    assertThat(document.addText("")).isEmpty();
  }

  @Test
  void addExplained_partsAddUpToTheScore() {
    Document document = Samples.MODEL.newDocument();
    for (String token : Models.tokens(1, 300)) {
      WordScore score = document.addExplained(token);
      assertThat(score.components().stream().mapToDouble(ComponentScore::weight).sum())
          .isCloseTo(1, within(1e-9));
      double mixed =
          score.components().stream().mapToDouble(part -> part.weight() * part.probability()).sum();
      assertThat(Math.log10(mixed)).isCloseTo(score.logProb(), within(1e-9));
    }
  }

  @Test
  void add_unknownWord_isLeftOutOfPerplexityAndBecomesLikely() {
    for (LanguageModel model : List.of(Samples.MODEL, Models.ROSENFELD)) {
      Document document = model.newDocument();
      WordScore first = document.add("tirzepatide");
      assertThat(first.oov()).isTrue();
      assertThat(first.perplexity()).isNull();
      Models.tokens(1, 30).forEach(document::add);
      WordScore again = document.add("tirzepatide");
      assertThat(first.logProb()).isLessThan(-12);
      assertThat(again.logProb()).isGreaterThan(-3.5);
      assertThat(again.staticLogProb()).isLessThan(-12);
    }
  }

  @Test
  void add_literalUnknownMark_countsAsKnown() {
    assertThat(Samples.MODEL.newDocument().add(Vocabulary.UNKNOWN).oov()).isFalse();
  }

  @Test
  void add_hostileText_staysFinite() {
    List<String> tokens = new ArrayList<>(Collections.nCopies(3000, "w1"));
    tokens.addAll(Collections.nCopies(300, "ж".repeat(500)));
    for (int i = 0; i < 2000; i++) {
      tokens.add("new" + i);
    }
    tokens.addAll(Models.tokens(1, 50));
    for (LanguageModel model : Models.ALL) {
      assertThat(scores(model.newDocument(), tokens))
          .allMatch(score -> Double.isFinite(score.logProb()) && score.logProb() < 1e-6);
    }
  }

  @Test
  void restoreAndResume_acrossEveryForgetting_changeNoScore() {
    List<String> tokens = Models.tokens(7, 4 * Retention.SPAN);
    List<WordScore> expected = scores(Samples.MODEL.newDocument(), tokens);
    List<Chunk> chunks = new ArrayList<>();
    Document document = Samples.MODEL.newDocument();
    for (int from = 0; from + Retention.SPAN / 2 < tokens.size(); from += Retention.SPAN / 2) {
      int to = from + Retention.SPAN / 2;
      assertThat(scores(document, tokens.subList(from, to - 5)))
          .isEqualTo(expected.subList(from, to - 5));
      Checkpoint beforeDetour = document.checkpoint();
      scores(document, Models.tokens(8, 20));
      document.resume(beforeDetour);
      assertThat(scores(document, tokens.subList(to - 5, to)))
          .isEqualTo(expected.subList(to - 5, to));
      while (chunks.size() < to / Chunk.SIZE) {
        chunks.add(document.chunk(chunks.size()));
      }
      Checkpoint checkpoint = document.checkpoint();
      document = Samples.MODEL.restore(Profile.NONE, retained(chunks, to));
      document.resume(checkpoint);
    }
  }

  @Test
  void add_wordLongAgo_isForgottenByTheHistoryAndThenByTheCounts() {
    Document document = Samples.MODEL.newDocument();
    document.add("zebra");
    List<Double> logProbs = new ArrayList<>();
    for (int span = 1; span <= 3; span++) {
      while (document.position() < (long) span * Retention.SPAN) {
        document.add("w" + document.position() % 40);
      }
      Checkpoint checkpoint = document.checkpoint();
      logProbs.add(document.add("zebra").logProb());
      document.resume(checkpoint);
    }
    assertThat(logProbs.subList(0, 2)).allMatch(logProb -> logProb > -8);
    assertThat(logProbs.get(2)).isLessThan(-10);
  }

  @Test
  void restore_withAnotherModel_carriesOn() {
    Document first = Models.ROSENFELD.newDocument();
    List<String> tokens = Models.tokens(3, 300);
    scores(first, tokens.subList(0, Chunk.SIZE));
    Document second = Samples.MODEL.restore(Profile.NONE, List.of(first.chunk(0)));
    assertThatThrownBy(() -> second.add("w1")).isInstanceOf(IllegalStateException.class);
    second.resume(first.checkpoint());
    WordScore score =
        second.add(
            tokens.stream().filter(token -> token.startsWith("né")).findFirst().orElseThrow());
    assertThat(score.position()).isEqualTo(Chunk.SIZE);
    assertThat(score.logProb()).isGreaterThan(score.staticLogProb() + 2);
  }

  private static List<Chunk> retained(List<Chunk> chunks, long position) {
    return chunks.stream()
        .filter(chunk -> chunk.index() >= Retention.firstCounted(position))
        .map(
            chunk ->
                chunk.index() < Retention.firstInHistory(position) ? chunk.withoutHistory() : chunk)
        .toList();
  }

  private static List<WordScore> scores(Document document, List<String> tokens) {
    return tokens.stream().map(document::add).toList();
  }
}
