package io.livelm.english;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PronouncerTest {
  @ParameterizedTest
  @CsvSource({
    "through,TH R UW",
    "knight,N AY T",
    "blick,B L IH K",
    "rv,AA R V IY",
    "r2,AA R T UW",
    "東京,''"
  })
  void word_soundsAsAnEnglishSpeakerSaysIt(String word, String expected) {
    byte[] phones = Pronouncer.pronounce(word);
    assertThat(
            IntStream.range(0, phones.length)
                .mapToObj(i -> Phones.NAMES.get(phones[i]))
                .collect(Collectors.joining(" ")))
        .isEqualTo(expected);
  }

  @Test
  void distance_growsAsWordsSoundLessAlike() {
    assertThat(distance("their", "there")).isZero();
    assertThat(distance("zürich", "zurich")).isZero();
    assertThat(distance("pat", "bat")).isPositive().isLessThan(distance("pat", "sat"));
    assertThat(distance("pat", "sat")).isLessThan(distance("pat", "lemon"));
  }

  private static float distance(String a, String b) {
    return Phones.distance(Pronouncer.pronounce(a), Pronouncer.pronounce(b));
  }
}
