package io.livelm.structured;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The synchronous multi-stack search (section 3.4), a word at a time. It is only working space, so
 * each thread has one for all of its documents.
 */
final class Search {
  private static final ThreadLocal<Search> OWN = ThreadLocal.withInitial(Search::new);

  private final Stacks stacks = new Stacks();
  private final int[] context = new int[Conditional.LONGEST];
  private final float[] choices = new float[2 * Grammar.MOST_TAGS + 1];
  private final DoubleArrayList predicted = new DoubleArrayList();

  /** The hypotheses that have taken the null move, and their probabilities after it. */
  private final IntArrayList finished = new IntArrayList();

  private final DoubleArrayList masses = new DoubleArrayList();
  private int[] places = new int[0];

  private Search() {}

  /**
   * Extends the parses of fewer than {@link Parser#LONGEST} words by one that is no sentence mark.
   *
   * @param lattice takes every move that is tried
   */
  static void advance(Parser parser, Beam beam, int word, @Nullable Lattice lattice) {
    Search search = OWN.get();
    double ratio = StrictMath.exp(-parser.threshold());
    search.shift(parser, beam, word, ratio, lattice);
    double floor = search.operate(parser, beam, ratio, lattice);
    search.replace(beam, floor, lattice);
  }

  /** The word predictor's and the tagger's moves. */
  private void shift(Parser parser, Beam beam, int word, double ratio, @Nullable Lattice lattice) {
    stacks.clear();
    predicted.clear();
    int best = 0;
    for (int parse = 0; parse < beam.size(); parse++) {
      beam.wordContext(parse, parser.grammar(), context);
      predicted.add(beam.share(parse) * parser.words().probability(context, word));
      best = predicted.getDouble(parse) > predicted.getDouble(best) ? parse : best;
    }
    int tags = parser.grammar().wordTags();
    chooseTag(parser, beam, beam.top(best), word);
    double floor = 0;
    for (int tag = 0; tag < tags; tag++) {
      floor = Math.max(floor, ratio * (predicted.getDouble(best) * choices[tag]));
    }
    for (int parse = 0; parse < beam.size(); parse++) {
      double mass = predicted.getDouble(parse);
      if (mass < floor && parse != best) {
        continue;
      }
      int top = beam.top(parse);
      chooseTag(parser, beam, top, word);
      for (int tag = 0; tag < tags; tag++) {
        if (mass * choices[tag] >= floor) {
          int next = stacks.add(word, tag, top, beam.height(top) + 1, mass * choices[tag]);
          if (lattice != null) {
            lattice.shift(parse, next, tag, mass * choices[tag]);
          }
        }
      }
    }
  }

  private void chooseTag(Parser parser, Beam beam, int top, int word) {
    parser.grammar().tagContext(word, beam.tag(top), beam.tag(beam.before(top)), context);
    parser.tags().distribution(parser.tags().find(context), choices);
  }

  /** The parser's moves, from the highest stack down. Returns what a survivor must reach. */
  private double operate(Parser parser, Beam beam, double ratio, @Nullable Lattice lattice) {
    finished.clear();
    masses.clear();
    Grammar grammar = parser.grammar();
    // No move raises a probability, so what is already below the floor need not be followed.
    double floor = Double.MIN_NORMAL;
    for (int height = stacks.highest(); height > 0; height--) {
      IntArrayList stack = stacks.prune(height, parser.depth(), floor);
      for (int i = 0; i < stack.size(); i++) {
        int hypothesis = stack.getInt(i);
        double mass = stacks.mass(hypothesis);
        if (mass < floor || mass < ratio * stacks.mass(stack.getInt(0))) {
          break;
        }
        int word = stacks.word(hypothesis);
        int before = stacks.before(hypothesis);
        int operations = height == 1 ? 1 : grammar.operations();
        choices[Grammar.NULL] = 1;
        if (operations > 1) {
          Grammar.operationContext(
              word, stacks.tag(hypothesis), beam.word(before), beam.tag(before), context);
          parser.operations().distribution(parser.operations().find(context), choices);
        }
        finished.add(hypothesis);
        masses.add(mass * choices[Grammar.NULL]);
        floor = Math.max(floor, ratio * (mass * choices[Grammar.NULL]));
        // An adjoin that is very unlikely by itself is not tried, even from the best hypothesis.
        float least = (float) Math.max(ratio / 2, floor / mass);
        for (int operation = 1; operation < operations; operation++) {
          if (choices[operation] >= least) {
            int head = grammar.headIsLeft(operation) ? beam.word(before) : word;
            double after = mass * choices[operation];
            int next =
                stacks.add(head, grammar.label(operation), beam.before(before), height - 1, after);
            if (lattice != null) {
              lattice.adjoin(hypothesis, next, operation, after);
            }
          }
        }
      }
    }
    return floor;
  }

  private void replace(Beam beam, double floor, @Nullable Lattice lattice) {
    if (places.length < beam.heads()) {
      places = new int[2 * beam.heads()];
    }
    Arrays.fill(places, 0, beam.heads(), 0);
    int survivors = 0;
    double total = 0;
    for (int i = 0; i < finished.size(); i++) {
      if (masses.getDouble(i) >= floor) {
        total += masses.getDouble(i);
        places[stacks.before(finished.getInt(i))] = 1;
        finished.set(survivors, finished.getInt(i));
        masses.set(survivors++, masses.getDouble(i));
      }
    }
    finished.size(survivors);
    if (lattice != null) {
      lattice.endWord(stacks, beam, finished);
    }
    beam.retain(places);
    for (int i = 0; i < survivors; i++) {
      int hypothesis = finished.getInt(i);
      beam.addParse(
          stacks.word(hypothesis),
          stacks.tag(hypothesis),
          places[stacks.before(hypothesis)],
          masses.getDouble(i) / total);
    }
  }
}
