package io.livelm.classes;

import static io.livelm.text.InputException.quote;

import io.livelm.text.InputException;
import io.livelm.text.TextInput;
import io.livelm.text.Tokenizer;
import io.livelm.text.Vocabulary;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a user's classes: a word and then its class on each line. */
final class ClassFile {
  private static final String QUOTED = "\"(?:[^\"]|\"\")*+\"";
  private static final String CELL = " *+(" + QUOTED + "|[^,;\"\t]*+) *+";

  /** A spreadsheet's row: two cells, quoted or not, and perhaps empty ones after them. */
  private static final Pattern ROW = Pattern.compile(CELL + "[,;]" + CELL + "[,; ]*+");

  private static final Pattern BLANKS = Pattern.compile("[\\s\\p{Z}\\p{Cc}]+");

  private record Line(String text, long number, String place) {
    InputException error(String cause) {
      return new InputException(place + ": " + cause);
    }
  }

  private record Entry(String name, long line) {}

  private final Tokenizer tokenizer;
  private final Map<String, Entry> entries = new HashMap<>();

  /** Spelled-out numbers. "5" gives way to "five", and one of several words is in no vocabulary. */
  private final Map<String, Entry> numbers = new LinkedHashMap<>();

  private ClassFile(Tokenizer tokenizer) {
    this.tokenizer = tokenizer;
  }

  /** Returns the name of the class of each word that both the file and the vocabulary have. */
  static Map<Integer, String> read(
      Path file, Tokenizer tokenizer, Vocabulary vocabulary, Consumer<String> notes) {
    try (TextInput input = TextInput.open(file, notes)) {
      List<Line> lines = new ArrayList<>();
      for (String text = input.readLine(); text != null; text = input.readLine()) {
        if (!text.isBlank() && !text.startsWith("# ")) {
          lines.add(new Line(text, input.lineNumber(), input.place()));
        }
      }
      // One line cannot tell, since a word may have a comma of its own, as 1,000 does.
      boolean commas =
          2 * lines.stream().filter(line -> ROW.matcher(line.text).matches()).count()
              > lines.size();
      ClassFile reader = new ClassFile(tokenizer);
      lines.forEach(line -> reader.add(line, cells(line.text, commas)));
      reader.numbers.forEach(reader.entries::putIfAbsent);
      return reader.known(input.name(), vocabulary, notes);
    }
  }

  private void add(Line line, List<String> cells) {
    if (cells.isEmpty() || (entries.isEmpty() && isHeader(cells))) {
      return;
    }
    if (cells.size() != 2) {
      throw line.error("expected a word and then its class, not " + quote(line.text));
    }
    List<String> tokens = tokenizer.tokenize(cells.get(0));
    List<String> unspelled = Tokenizer.SPOKEN.tokenize(cells.get(0));
    boolean spelledOut =
        tokenizer.language().isPresent()
            && unspelled.size() == 1
            && !tokens.isEmpty()
            && (tokens.size() > 1 || Character.isDigit(unspelled.get(0).charAt(0)));
    if (spelledOut) {
      numbers.putIfAbsent(String.join(" ", tokens), new Entry(cells.get(1), line.number));
      return;
    } else if (tokens.size() > 1) {
      throw line.error(
          quote(cells.get(0)) + " is several words to this tokenizer; give each its own line");
    }
    // A sentence mark gives no token, nor does punctuation that the tokenizer drops.
    if (tokens.isEmpty() || tokens.get(0).equals(Vocabulary.UNKNOWN)) {
      return;
    }
    Entry earlier = entries.putIfAbsent(tokens.get(0), new Entry(cells.get(1), line.number));
    if (earlier != null && !earlier.name.equals(cells.get(1))) {
      throw line.error(
          quote(tokens.get(0))
              + " is already in the class "
              + quote(earlier.name)
              + ", on line "
              + earlier.line
              + "; a word comes first on its line, and has one class");
    }
  }

  private static boolean isHeader(List<String> cells) {
    return String.join(" ", cells).toLowerCase(Locale.ROOT).equals("word class");
  }

  private static List<String> cells(String text, boolean commas) {
    if (commas) {
      Matcher row = ROW.matcher(text);
      return row.matches() ? plain(row.group(1), row.group(2)) : List.of(text);
    }
    List<String> byTabs = plain(text.split("\t", -1));
    return byTabs.size() > 1 ? byTabs : plain(BLANKS.split(text, -1));
  }

  /** The cells that are not blank, without quotes, invisible characters or needless spaces. */
  private static List<String> plain(String... cells) {
    return Arrays.stream(cells)
        .map(cell -> BLANKS.matcher(Tokenizer.WHITESPACE.fold(cell)).replaceAll(" ").strip())
        .map(cell -> cell.startsWith("\"") && cell.matches(QUOTED) ? unquoted(cell) : cell)
        .filter(cell -> !cell.isEmpty())
        .toList();
  }

  private static String unquoted(String cell) {
    return cell.substring(1, cell.length() - 1).replace("\"\"", "\"").strip();
  }

  private Map<Integer, String> known(String file, Vocabulary vocabulary, Consumer<String> notes) {
    Map<Integer, String> names = new HashMap<>();
    entries.forEach(
        (word, entry) -> {
          if (vocabulary.id(word) >= Vocabulary.FIRST_WORD_ID) {
            names.put(vocabulary.id(word), entry.name);
          }
        });
    if (names.isEmpty()) {
      throw new InputException(
          file + ": has no word of the vocabulary; a line is a word and then its class");
    }
    if (names.size() < entries.size()) {
      notes.accept(
          file
              + ": the vocabulary lacks "
              + (entries.size() - names.size())
              + " of its "
              + entries.size()
              + " words, which are left out; --vocabulary can add them");
    }
    return names;
  }
}
