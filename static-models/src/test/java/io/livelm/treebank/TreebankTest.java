package io.livelm.treebank;

import static io.livelm.text.Tokenizer.SPOKEN;
import static io.livelm.text.Tokenizer.WHITESPACE;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.livelm.text.Corpus;
import io.livelm.text.TextInput;
import io.livelm.text.Tokenizer;
import io.livelm.treebank.Derivation.Adjoin;
import io.livelm.treebank.Derivation.Word;
import java.util.List;
import org.junit.jupiter.api.Test;

class TreebankTest {
  private static final String CONTRACT =
      """
      ( (S (NP-SBJ-1 (DT The) (JJ old) (NN contract))
           (VP (VBD ended) (NP (-NONE- *-1)) (PP-MNR (IN with) (NP=2 (NNS losses))) (ADVP (RB too)))
           (. .)) )""";

  @Test
  void read_numbersSpelledOut_haveTheTokensOfTheText() {
    String tree = "(S (NP ($ $) (CD 5) (CD million)) (PP (IN on) (NNP May) (CD 2)) (VB went))";
    Corpus text = Corpus.parse("five million dollars on may second went", Tokenizer.WHITESPACE);
    Treebank trees = read(tree, Tokenizer.SPOKEN_2_EN);
    assertThat(trees.sentences()).hasSize(1);
    assertThat(trees.without(text).sentences()).isEmpty();
  }

  @Test
  void read_aTree_isBinaryWithHeadsAndWithoutTracesOrFunctionTags() {
    assertThat(steps(read(CONTRACT, WHITESPACE)))
        .containsExactly(
            "The/DT old/JJ contract/NN NP'> NP> ended/VBD with/IN losses/NNS <PP <VP' too/RB <VP"
                + " S'> ./.");
  }

  @Test
  void read_spoken_dropsPunctuationAndLeavesTheLastPhrasesOpen() {
    assertThat(steps(read(CONTRACT, SPOKEN)))
        .containsExactly(
            "the/DT old/JJ contract/NN NP'> NP> ended/VBD with/IN losses/NNS <PP <VP' too/RB");
  }

  @Test
  void read_wordsThatTheTokenizerSplits_giveItsWordsAndSentences() {
    String tree = "(S (S (NP (NN and/or)) (VP (VB Stop))) (. !) (NP (DT The) (NN end)) (. .))";
    assertThat(steps(read(tree, SPOKEN)))
        .containsExactly("and/NN or/NN NN> stop/VB", "the/DT end/NN");
    assertThat(read(tree, SPOKEN).without(Corpus.parse(tree, SPOKEN)).sentences()).isEmpty();
  }

  @Test
  void withholding_devSentences_takesTheirTreesUnlessTrainingHasThemToo() {
    Treebank trees = read("(S (A a)) (S (A a)) (S (A a)) (S (A b)) (S (A c)) (S (A d))", SPOKEN);
    Corpus dev = Corpus.parse("a\nb\nc\nz", SPOKEN);
    assertThat(steps(trees.withholding(dev, Corpus.parse("a\na\nc", SPOKEN))))
        .containsExactly("a/A", "a/A", "c/A", "d/A");
    assertThat(trees.withholding(dev, Corpus.parse("a\na\na\nb\nc", SPOKEN))).isEqualTo(trees);
  }

  private static Treebank read(String text, Tokenizer tokenizer) {
    return Treebank.read(TextInput.of("trees", text), tokenizer);
  }

  private static List<String> steps(Treebank trees) {
    return trees.sentences().stream()
        .map(tree -> tree.steps().stream().map(TreebankTest::show).collect(joining(" ")))
        .toList();
  }

  private static String show(Derivation.Step step) {
    if (step instanceof Adjoin adjoin) {
      return adjoin.headIsLeft() ? "<" + adjoin.label() : adjoin.label() + ">";
    }
    return ((Word) step).word() + "/" + ((Word) step).tag();
  }
}
