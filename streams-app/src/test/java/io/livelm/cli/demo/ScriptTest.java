package io.livelm.cli.demo;

import static org.assertj.core.api.Assertions.assertThat;

import io.livelm.training.Models;
import java.util.List;
import org.junit.jupiter.api.Test;

class ScriptTest {
  @Test
  void speak_withPartials_growsEachPhrase_andTheLastDocumentEndsLast() {
    Script script = new Script(10, true);
    script.speak("a", List.of("x", "y"));
    script.speak("b", List.of("x", "z"));

    assertThat(script.cues())
        .extracting(Script.Cue::event)
        .extracting(event -> event.getDocument() + " " + event.getKind() + " " + event.getText())
        .containsExactly(
            "a PARTIAL x", "b PARTIAL x", "a FINAL x y", "a END null", "b FINAL x z", "b END null");
  }

  @Test
  void garbled_goesBadAndRecovers() {
    List<String> tokens = Models.tokens(1, 1500);
    List<String> heard = Script.garbled(tokens);

    assertThat(heard.subList(0, 100)).isEqualTo(tokens.subList(0, 100));
    assertThat(heard.subList(100, 700)).isNotEqualTo(tokens.subList(100, 700));
    assertThat(heard.subList(700, heard.size())).isEqualTo(tokens.subList(700, tokens.size()));
  }
}
