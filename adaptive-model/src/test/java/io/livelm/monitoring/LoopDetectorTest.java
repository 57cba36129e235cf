package io.livelm.monitoring;

import static org.assertj.core.api.Assertions.assertThat;

import io.livelm.adapt.Document;
import io.livelm.monitoring.LoopDetector.Loop;
import io.livelm.text.Vocabulary;
import io.livelm.training.Samples;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LoopDetectorTest {
  private final LoopDetector detector = new LoopDetector();

  private void say(String text, int times) {
    Collections.nCopies(times, text.split(" "))
        .forEach(words -> List.of(words).forEach(detector::add));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "no                                    | 15 | 15",
        "you know                              | 8  | 15",
        "No, no. </s> NO !                     | 5  | 15",
        "do you suffer from eczema ? </s>      | 5  | 25",
        "да нет                                | 8  | 15",
        "♪                                     | 19 | 15",
      })
  void phrase_isALoopOnlyOnceItHasComeOftenEnough(String phrase, int times, int leastWords) {
    say("well then", 1);
    say(phrase, times - 1);
    assertThat(detector.loop()).isNull();
    say(phrase, 1);

    assertThat(detector.loop()).extracting(Loop::leastWords).isEqualTo(leastWords);
  }

  @Test
  void sentence_ofTheGreatestLength_isFound() {
    say(String.join(" ", IntStream.range(0, 64).mapToObj(i -> "w" + i).toList()), 9);

    assertThat(detector.loop()).isEqualTo(new Loop(320, 320));
  }

  @Test
  void peopleWhoRepeatThemselves_areNoLoop() {
    for (int i = 0; i < 20; i++) {
      say("no", 6);
      say("can you hear me </s>", 3);
      say("it is " + i + " o'clock", 1);
      assertThat(detector.loop()).isNull();
    }
  }

  @Test
  void loop_thatSlips_lastsUntilThirtyWordsAfterItsEnd() {
    say("no", 20);
    say("not", 1);
    say("no", 40);
    IntStream.range(0, 29).forEach(i -> say("w" + i + " , </s>", 1));
    assertThat(detector.loop()).isEqualTo(new Loop(40, 15));
    say("fine", 1);

    assertThat(detector.loop()).isNull();
  }

  @Test
  void detectorOfADocument_agreesWithOneThatFollowedIt() {
    Random random = new Random(7);
    Document document = Samples.MODEL.newDocument();
    int inLoops = 0;
    while (document.position() < 20_000) {
      List<String> phrase = new ArrayList<>();
      for (int i = random.nextInt(random.nextBoolean() ? 4 : 70); i >= 0; i--) {
        phrase.add("w" + random.nextInt(2000));
        phrase.addAll(Collections.nCopies(random.nextInt(5), "-"));
      }
      phrase.add(Vocabulary.END);
      for (int times = random.nextInt(9); times >= 0; times--) {
        phrase.forEach(document::learn);
        phrase.forEach(detector::add);
        assertThat(LoopDetector.of(document).loop()).isEqualTo(detector.loop());
        inLoops += detector.loop() == null ? 0 : 1;
      }
    }
    assertThat(inLoops).isGreaterThan(10);
  }
}
