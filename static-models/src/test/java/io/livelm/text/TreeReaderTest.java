package io.livelm.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TreeReaderTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "( (S (NP-SBJ (NNS Dogs)) (VP (VBP bark) (NP (-NONE- *T*-1)))) )",
        "((S(NP(NNS Dogs))(VP(VBP bark))))",
        "\n( (S \r\n    (NP (NNS Dogs) )\r\n\r\n\t(VP (VBP bark) )))\r\n",
        "(ROOT\n  (S\n    (NP (NNS Dogs))\n    (VP (VBP bark))))",
        "(\n(S (NNS Dogs) (VBP bark)))",
        "(S (NNS Dogs) (VBP bark))",
        "( (NNS Dogs) (VBP bark) )",
        "(sentence (np (n Dogs)) (v bark))",
        "*x* A notice (of sorts) *x*\n\n( (S (NNS Dogs) (VBP bark)) )\n( (S (-NONE- *)) )\n(())"
      })
  void read_anyLayout_givesTheWords(String file) {
    assertThat(documents(file)).containsExactly("Dogs bark|");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(Applause) Thank you.",
        "(APPLAUSE)",
        "((I think)) so",
        "(( yeah )) right",
        "(laughs (very quietly))",
        "(A) (B) and (C)",
        "(MUSIC (loud))"
      })
  void read_transcriptWithBrackets_staysText(String line) {
    assertThat(documents(line)).containsExactly(line + "|");
  }

  @Test
  void read_escapesAndClitics_areSpelledAsInRunningText() {
    assertThat(documents("(S (VBP do) (RB n't) (-LRB- -LRB-) (CD 1\\/2) (-RRB- -RRB-) (POS 's))"))
        .containsExactly("don't ( 1/2 ) 's|");
  }

  @Test
  void read_blankLines_partDocumentsUnlessTreesSpanLines() {
    assertThat(documents("(S (A a))\n(S (A b)) (S (A c))\n\n\n(S (A d))\n\n"))
        .containsExactly("a|b|c|", "d|");
    assertThat(documents("(S\n  (A a))\n\n(S (A b))\n")).containsExactly("a|b|");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "(S (A a)~(S (A b))    | line 2: the tree that starts here lacks a ')'",
        "( (S (A a))~( (A b) ) | line 3: the tree from line 2 has an inner bracket with no label",
        "(S (A a)))            | line 2: a ')' closes no bracket",
        "(S (A a b))           | line 2: the tree has more after the word 'a'",
        "(S (A a) b)           | line 2: the tree has no tag for the word 'b'",
        "(S (A))               | line 2: the tree has nothing under 'A'",
        "plain words           | line 2: a tree must start with '(', not 'plain'"
      })
  void read_malformedTree_namesTheFileAndLine(String lines, String message) {
    assertThatThrownBy(() -> documents("(S (A a))\n" + lines.replace('~', '\n')))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("trees.txt, " + message);
  }

  @Test
  void read_endlessNesting_isRefused() {
    assertThatThrownBy(() -> documents("(S ".repeat(100_000)))
        .hasMessageContaining("more than 500 brackets deep");
  }

  private static List<String> documents(String file) {
    List<String> documents = new ArrayList<>();
    StringBuilder lines = new StringBuilder();
    CorpusReader.read(
        TextInput.of("trees.txt", file),
        new CorpusReader.Sink() {
          @Override
          public void startDocument(String name) {
            lines.setLength(0);
          }

          @Override
          public void line(String text) {
            lines.append(text).append('|');
          }

          @Override
          public void endDocument() {
            documents.add(lines.toString());
          }
        });
    return documents;
  }
}
