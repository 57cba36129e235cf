package io.livelm.structured;

import static io.livelm.text.Vocabulary.END_ID;
import static io.livelm.text.Vocabulary.START_ID;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayDeque;
import java.util.Deque;

/** Every parse of one sentence that survives the search, with their common parts shared. */
final class Lattice {
  /** A word and its tag if {@code word} is not negative, and otherwise an adjoin operation. */
  record Move(int word, int choice) {}

  /*
   * States are the search's hypotheses, in the order of the words. An edge is three ints: from, to,
   * and a tag or, negated, an operation. It comes after all edges into its source, and has the
   * probability that it brought to its target. Of the parses through a state, an edge therefore
   * carries its part of the state's whole, whatever was divided out between words.
   */
  private final IntArrayList edges = new IntArrayList();
  private final DoubleArrayList brought = new DoubleArrayList();
  private final DoubleArrayList masses = new DoubleArrayList();

  /** For each state, the two heads as {@link Moves#shift} takes them. */
  private final IntArrayList heads = new IntArrayList();

  /** The state of each parse in the beam. */
  private final IntArrayList survivors = new IntArrayList();

  private final Parser parser;
  private final double leastCount;
  private final Beam beam = new Beam();
  private boolean ended;

  /** A move is not counted if the parses that make it have less than {@code leastCount}. */
  Lattice(Parser parser, double leastCount) {
    this.leastCount = leastCount;
    this.parser = parser;
  }

  /** Parses at most {@link Parser#LONGEST} tokens, the last of which may be the sentence end. */
  void parse(int[] tokens) {
    edges.clear();
    brought.clear();
    masses.clear();
    heads.clear();
    survivors.clear();
    survivors.add(0);
    addState(-1, -1, START_ID, parser.grammar().startTag(), 1);
    beam.startSentence(parser.grammar());
    ended = tokens[tokens.length - 1] == END_ID;
    for (int i = 0; i < tokens.length - (ended ? 1 : 0); i++) {
      Search.advance(parser, beam, tokens[i], this);
    }
    int[] context = new int[Conditional.LONGEST];
    double total = 0;
    for (int parse = 0; parse < beam.size(); parse++) {
      beam.wordContext(parse, parser.grammar(), context);
      double mass = beam.share(parse) * (ended ? parser.words().probability(context, END_ID) : 1);
      shift(parse, 0, 0, mass);
      total += mass;
    }
    addState(-1, -1, END_ID, -1, total);
  }

  void shift(int parse, int hypothesis, int tag, double mass) {
    addEdge(survivors.getInt(parse), hypothesis, tag, mass);
  }

  void adjoin(int from, int to, int operation, double mass) {
    addEdge(masses.size() + from, to, -operation, mass);
  }

  void endWord(Stacks stacks, Beam old, IntList finished) {
    survivors.clear();
    for (int i = 0; i < finished.size(); i++) {
      survivors.add(masses.size() + finished.getInt(i));
    }
    for (int i = 0; i < stacks.size(); i++) {
      int before = stacks.before(i);
      addState(old.word(before), old.tag(before), stacks.word(i), stacks.tag(i), stacks.mass(i));
    }
  }

  private void addEdge(int from, int hypothesis, int choice, double mass) {
    edges.add(from);
    edges.add(masses.size() + hypothesis);
    edges.add(choice);
    brought.add(mass);
  }

  private void addState(int word1, int tag1, int word0, int tag0, double mass) {
    heads.add(word1);
    heads.add(tag1);
    heads.add(word0);
    heads.add(tag0);
    masses.add(mass);
  }

  /** Adds each move with the summed share of the parses that make it (section 3.6.1). */
  void count(Moves moves) {
    double[] shares = new double[masses.size()];
    shares[shares.length - 1] = 1;
    for (int edge = brought.size() - 1; edge >= 0; edge--) {
      double share = shares[to(edge)] * brought.getDouble(edge) / masses.getDouble(to(edge));
      shares[from(edge)] += share;
      if (share < leastCount) {
        continue;
      }
      Move move = move(edge);
      if (move.word < 0) {
        moves.operate(heads.elements(), 4 * from(edge), move.choice, share);
      } else if (ended || move.word != END_ID) {
        moves.shift(heads.elements(), 4 * from(edge), move.word, move.choice, share);
      }
    }
  }

  /** The moves of the likeliest parse, without the sentence end. */
  Iterable<Move> best() {
    double[] shares = new double[masses.size()];
    int[] arrivals = new int[shares.length];
    shares[0] = 1;
    for (int edge = 0; edge < brought.size(); edge++) {
      double share = shares[from(edge)] * brought.getDouble(edge) / masses.getDouble(to(edge));
      if (share >= shares[to(edge)]) {
        shares[to(edge)] = share;
        arrivals[to(edge)] = edge;
      }
    }
    Deque<Move> moves = new ArrayDeque<>();
    for (int state = from(arrivals[shares.length - 1]); state > 0; state = from(arrivals[state])) {
      moves.addFirst(move(arrivals[state]));
    }
    return moves;
  }

  private Move move(int edge) {
    int choice = edges.getInt(3 * edge + 2);
    return choice < 0 ? new Move(-1, -choice) : new Move(heads.getInt(4 * to(edge) + 2), choice);
  }

  private int from(int edge) {
    return edges.getInt(3 * edge);
  }

  private int to(int edge) {
    return edges.getInt(3 * edge + 1);
  }
}
