package io.livelm.structured;

import static io.livelm.text.Vocabulary.END_ID;
import static io.livelm.text.Vocabulary.START_ID;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.livelm.component.History;
import io.livelm.component.Material;
import io.livelm.component.Predictor;
import io.livelm.text.Corpus;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SearchTest {
  private static StructuredModel unpruned;
  private static StructuredModel pruned;

  @BeforeAll
  static void train(@TempDir Path folder) throws IOException {
    String trees = Trees.sample(1, 12);
    Material material =
        Trees.material(
            folder, trees, trees, "", "depth", "1000", "threshold", "100", "iterations", "0");
    unpruned = Trees.train(material);
    pruned = Trees.train(Trees.material(folder, trees, trees, ""));
  }

  @ParameterizedTest
  @ValueSource(strings = {"n1", "n0 p1 n2 v0", "end end n3 p0", "p0 v2 <unk> n1"})
  void advance_unpruned_equalsEnumeration(String sentence) {
    int[] tokens = tokens(sentence);
    double[] actual = Trees.probabilities(unpruned, Trees.corpus(sentence));
    double prefix = 1;
    for (int i = 0; i < tokens.length; i++) {
      prefix *= actual[i];
      assertThat(prefix)
          .isCloseTo(total(parses(Arrays.copyOf(tokens, i + 1))), withinPercentage(1e-3));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"n0 p1 n2 v0", "end end n3 p0"})
  void lattice_unpruned_hasTheBestParseAndTheExpectedCounts(String sentence) {
    List<Parse> parses = parses(tokens(sentence));
    Lattice lattice = new Lattice(unpruned.parser(), 0);
    lattice.parse(tokens(sentence));
    assertThat(lattice.best())
        .containsExactlyElementsOf(
            parses.stream().max(Comparator.comparing(Parse::probability)).orElseThrow().moves);

    Moves moves = new Moves(unpruned.parser().grammar());
    lattice.count(moves);
    double total = total(parses);
    for (int operation = 1; operation < unpruned.parser().grammar().operations(); operation++) {
      Lattice.Move move = new Lattice.Move(-1, operation);
      double expected = 0;
      for (Parse parse : parses) {
        expected += parse.probability / total * parse.moves.stream().filter(move::equals).count();
      }
      assertThat(count(moves.operations, operation)).isCloseTo(expected, within(1e-4));
    }
    assertThat(count(moves.words, END_ID)).isCloseTo(1, within(1e-4));
  }

  @Test
  void advance_anyWords_keepsEachStackWithinItsDepthAndThreshold() {
    Parser wide = unpruned.parser();
    Parser parser = new Parser(wide.grammar(), wide.words(), wide.tags(), wide.operations(), 2, 6);
    Beam beam = new Beam();
    beam.startSentence(parser.grammar());
    int most = 0;
    for (int word : new Random(1).ints(100, 3, parser.grammar().words()).toArray()) {
      Search.advance(parser, beam, word, null);
      int[] sizes = new int[Parser.LONGEST];
      double[] shares = new double[beam.size()];
      for (int parse = 0; parse < beam.size(); parse++) {
        most = Math.max(most, ++sizes[beam.height(beam.top(parse))]);
        shares[parse] = beam.share(parse);
      }
      Arrays.sort(shares);
      assertThat(Math.log(shares[shares.length - 1] / shares[0])).isLessThan(6.0001);
    }
    assertThat(most).isEqualTo(2);
  }

  @Test
  void predict_endlessSentenceWithRewinds_dependsOnlyOnItsLastWords() {
    History history = new History(pruned.vocabulary());
    Predictor predictor = pruned.follow(history);
    Random random = new Random(2);
    while (history.size() < 400) {
      for (int left = random.nextInt(12); left > 0; left--) {
        history.push(3 + random.nextInt(pruned.vocabulary().size() - 3));
        predictor.learn();
        predictor.predict();
      }
      for (int left = Math.min(history.size(), random.nextInt(6)); left > 0; left--) {
        predictor.unlearn();
        history.pop();
      }
      History recent = new History(pruned.vocabulary());
      Predictor fresh = pruned.follow(recent);
      for (int i = StructuredPredictor.forgotten(history.size()); i < history.size(); i++) {
        recent.push(history.at(i));
        fresh.learn();
      }
      predictor.predict();
      fresh.predict();
      assertThat(recent.size()).isBetween(Math.min(8, history.size()), Parser.LONGEST - 1);
      assertThat(predictor.probability(END_ID)).isEqualTo(fresh.probability(END_ID));
    }
  }

  private static double count(Events events, int outcome) {
    double sum = 0;
    for (int event = 0; event < events.size(); event++) {
      sum += events.outcome(event) == outcome ? events.weight(event) : 0;
    }
    return sum;
  }

  private static int[] tokens(String sentence) {
    Corpus text = Trees.corpus(sentence).numberedBy(unpruned.vocabulary());
    return Sentences.of(text, unpruned.vocabulary()).get(0);
  }

  private static double total(List<Parse> parses) {
    return parses.stream().mapToDouble(Parse::probability).sum();
  }

  private record Head(int word, int tag) {}

  /** The last exposed head comes first. */
  private record Parse(List<Head> heads, List<Lattice.Move> moves, double probability) {
    Parse then(int popped, Head head, Lattice.Move move, double factor) {
      return new Parse(
          Stream.concat(Stream.of(head), heads.stream().skip(popped)).toList(),
          Stream.concat(moves.stream(), Stream.of(move)).toList(),
          probability * factor);
    }

    Parse times(double factor) {
      return new Parse(heads, moves, probability * factor);
    }
  }

  /** Equation 7 for every parse, up to the prediction of the last token. */
  private static List<Parse> parses(int[] tokens) {
    Parser parser = unpruned.parser();
    Grammar grammar = parser.grammar();
    List<Head> start = List.of(new Head(START_ID, grammar.startTag()), new Head(-1, -1));
    List<Parse> parses = List.of(new Parse(start, List.of(), 1));
    for (int i = 0; i < tokens.length; i++) {
      int word = tokens[i];
      List<Parse> longer = new ArrayList<>();
      for (Parse parse : parses) {
        Head last = parse.heads.get(0);
        Head before = parse.heads.get(1);
        int[] heads = {last.tag, last.word, before.tag, before.word};
        Parse predicted = parse.times(parser.words().probability(heads, word));
        if (i + 1 == tokens.length) {
          longer.add(predicted);
          continue;
        }
        int[] context = grammar.tagContext(word, last.tag, before.tag, new int[4]);
        for (int tag = 0; tag < grammar.wordTags(); tag++) {
          double tagged = parser.tags().probability(context, tag);
          operate(
              predicted.then(0, new Head(word, tag), new Lattice.Move(word, tag), tagged), longer);
        }
      }
      parses = longer;
    }
    return parses;
  }

  private static void operate(Parse parse, List<Parse> finished) {
    Parser parser = unpruned.parser();
    Head last = parse.heads.get(0);
    Head before = parse.heads.get(1);
    if (before.word == START_ID) {
      finished.add(parse);
      return;
    }
    int[] context = {last.tag, before.tag, last.word, before.word};
    finished.add(parse.times(parser.operations().probability(context, Grammar.NULL)));
    for (int operation = 1; operation < parser.grammar().operations(); operation++) {
      int word = parser.grammar().headIsLeft(operation) ? before.word : last.word;
      Head head = new Head(word, parser.grammar().label(operation));
      double probability = parser.operations().probability(context, operation);
      operate(parse.then(2, head, new Lattice.Move(-1, operation), probability), finished);
    }
  }
}
