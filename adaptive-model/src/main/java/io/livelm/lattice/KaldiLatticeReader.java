package io.livelm.lattice;

import static io.livelm.text.InputException.quote;

import io.livelm.lattice.WordLattice.FirstPass;
import io.livelm.text.TextInput;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringTokenizer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Reads one lattice in Kaldi's text form, up to a blank line. The first line leaves the start. A
 * line is one of these, and may leave out its weight:
 *
 * <pre>
 * from to word graph,acoustic,transitions    an arc of a compact lattice
 * from to transition word graph,acoustic     an arc of a plain one
 * state graph,acoustic[,transitions]         a final state
 * </pre>
 *
 * Weights are costs: negated natural logs.
 */
final class KaldiLatticeReader {
  /** Kaldi stores acoustic costs unscaled, and its decoders weigh them by 0.1 unless told to. */
  private static final FirstPass USUAL_SCALE = new FirstPass(10, 0, false);

  private static final int START = 1;
  private static final int END = 0;
  private static final String EPSILON = "0";

  private record ArcLine(int from, int to, String label, Costs costs, boolean compact, long line) {}

  private record Costs(double graph, double acoustic) {
    static final Costs NONE = new Costs(0, 0);
  }

  private final TextInput input;
  private final Int2IntOpenHashMap states = new Int2IntOpenHashMap();
  private final List<ArcLine> arcs = new ArrayList<>();

  private KaldiLatticeReader(TextInput input) {
    this.input = input;
  }

  /** {@code symbols} is asked for only if the labels are numbers, and gives null if it has none. */
  static WordLattice read(
      TextInput input, @Nullable String firstLine, Supplier<@Nullable SymbolTable> symbols) {
    KaldiLatticeReader reader = new KaldiLatticeReader(input);
    for (String line = firstLine; line != null && !line.isBlank(); line = input.readLine()) {
      reader.readLine(fields(line), line);
    }
    return reader.build(symbols);
  }

  static String[] fields(String line) {
    StringTokenizer tokens = new StringTokenizer(line, " \t\u00A0");
    List<String> fields = new ArrayList<>(5);
    while (tokens.hasMoreTokens()) {
      fields.add(tokens.nextToken());
    }
    return fields.toArray(String[]::new);
  }

  private void readLine(String[] fields, String line) {
    if (fields.length == 0 || fields.length > 5 || Numerals.whole(fields[0]) < 0) {
      throw input.error(
          "expected an arc or a final state of a Kaldi lattice, but found " + quote(line));
    }
    int from = state(fields[0]);
    String last = fields[fields.length - 1];
    boolean weighted =
        fields.length == 2 || fields.length == 5 || (fields.length == 4 && last.contains(","));
    int unweighted = fields.length - (weighted ? 1 : 0);
    if (fields.length == 4 && !weighted && Numerals.whole(fields[2]) < 0) {
      throw input.error(notCosts(last));
    }
    Costs costs = weighted ? costs(last) : Costs.NONE;
    if (costs == null) {
      return;
    } else if (arcs.size() == WordLattice.MAX_SIZE) {
      throw input.error(LatticeBuilder.tooLarge("arcs"));
    }
    boolean isFinal = unweighted == 1;
    arcs.add(
        new ArcLine(
            from,
            isFinal ? END : state(fields[1]),
            isFinal ? EPSILON : fields[unweighted - 1],
            costs,
            unweighted == 3,
            input.lineNumber()));
  }

  private int state(String field) {
    int state = Numerals.whole(field);
    if (state < 0 || state == Integer.MAX_VALUE) {
      throw input.error(quote(field) + " is not the number of a state");
    }
    states.putIfAbsent(state, START + states.size());
    if (states.size() > WordLattice.MAX_SIZE) {
      throw input.error(LatticeBuilder.tooLarge("states"));
    }
    return states.get(state);
  }

  /** Null for an infinite cost, which says that there is no way through. */
  private @Nullable Costs costs(String field) {
    String[] parts = field.split(",", -1);
    if (parts.length < 2 || parts.length > 3 || (parts.length == 3 && !areIds(parts[2]))) {
      throw input.error(notCosts(field));
    } else if (parts[0].equals("Infinity") || parts[1].equals("Infinity")) {
      return null;
    }
    Costs costs = new Costs(Numerals.decimal(parts[0]), Numerals.decimal(parts[1]));
    if (Double.isNaN(costs.graph() + costs.acoustic())) {
      throw input.error(notCosts(field));
    }
    return costs;
  }

  private static boolean areIds(String text) {
    return text.chars().allMatch(c -> c == '_' || (c >= '0' && c <= '9'));
  }

  private static String notCosts(String field) {
    return quote(field) + " is not a graph cost and an acoustic cost, such as 4.5,120.25";
  }

  private WordLattice build(Supplier<@Nullable SymbolTable> symbols) {
    if (arcs.stream().noneMatch(arc -> arc.to() == END)) {
      throw input.error("the lattice ends with no final state; is it cut short?");
    }
    boolean numbered = arcs.stream().allMatch(arc -> Numerals.whole(arc.label()) >= 0);
    Map<String, Label> labels = new HashMap<>(Map.of(EPSILON, Label.NONE));
    LatticeBuilder builder = new LatticeBuilder(input.name());
    for (ArcLine arc : arcs) {
      Label label =
          labels.computeIfAbsent(
              arc.label(), text -> Label.of(numbered ? word(arc, symbols.get()) : text));
      double acoustic = 0 - arc.costs().acoustic();
      double language = 0 - arc.costs().graph();
      // A plain lattice has an arc for each frame, so one with no word need not be a pause.
      builder.add(
          arc.compact()
              ? label.link(arc.from(), arc.to(), 0, acoustic, language)
              : new WordLattice.Link(
                  arc.from(), arc.to(), label.word(), label.filler(), 0, acoustic, language),
          arc.line());
    }
    return builder.build(START, END, arcs.get(0).line(), USUAL_SCALE);
  }

  private String word(ArcLine arc, @Nullable SymbolTable symbols) {
    String word = symbols == null ? null : symbols.words().get(Numerals.whole(arc.label()));
    if (word != null) {
      return word;
    }
    throw LatticeBuilder.error(
        input.name(),
        arc.line(),
        symbols == null
            ? "the words are numbers; put Kaldi's words.txt beside the lattice, or name it with --words"
            : "word number " + quote(arc.label()) + " is not in " + symbols.file());
  }
}
