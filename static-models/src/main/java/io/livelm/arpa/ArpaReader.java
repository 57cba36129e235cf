package io.livelm.arpa;

import io.livelm.ngram.BackoffBuilder;
import io.livelm.ngram.BackoffModel;
import io.livelm.ngram.NgramModel;
import io.livelm.text.InputException;
import io.livelm.text.TextInput;
import io.livelm.text.Vocabulary;
import it.unimi.dsi.fastutil.floats.FloatArrayList;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.StringTokenizer;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads an ARPA file. A fault is reported with its line. */
public final class ArpaReader {
  /** The log10 probability of {@code <unk>} in a file that gives it none. */
  static final float UNKNOWN_LOG_PROB = -7;

  private static final Pattern COUNT =
      Pattern.compile("ngram\\s+(\\d{1,9})\\s*=\\s*(\\d{1,18})", Pattern.CASE_INSENSITIVE);

  private static final Pattern QUANTIZED = Pattern.compile("qARPA[\\s\\d]*");

  private final TextInput input;
  private final Consumer<String> warnings;
  private final TreeMap<Integer, Long> counts = new TreeMap<>();

  /** The current line without blanks around it, which is empty only at the end of the file. */
  private String line = "";

  private float logProb;
  private float backoff;
  private boolean warnedOfPositive;

  /** Whether this is IRSTLM's iARPA, which lists probabilities before their interpolation. */
  private boolean intermediate;

  /** The unknown word's place among the 1-grams while it has no probability of its own, or -1. */
  private int impossibleUnknown = -1;

  private ArpaReader(TextInput input, Consumer<String> warnings) {
    this.input = input;
    this.warnings = warnings;
  }

  public static BackoffModel read(Path file, Consumer<String> warnings) {
    BinaryModels.refuse(file);
    try (TextInput input = TextInput.open(file, warnings)) {
      return read(input, warnings);
    }
  }

  public static BackoffModel read(TextInput input, Consumer<String> warnings) {
    return new ArpaReader(input, warnings).model();
  }

  private BackoffModel model() {
    header();
    int order = counts.size();
    Set<String> words = new LinkedHashSet<>();
    FloatArrayList numbers = new FloatArrayList();
    section(1, fields -> unigram(fields[0], words, numbers));
    for (String mark : List.of(Vocabulary.START, Vocabulary.END)) {
      if (!words.contains(mark)) {
        throw input.error("the 1-grams that end here lack " + mark + ", which every model needs");
      }
    }
    Vocabulary vocabulary = new Vocabulary(words);
    BackoffBuilder builder = new BackoffBuilder(vocabulary, order);
    int i = 0;
    for (String word : words) {
      builder.add(new int[] {vocabulary.id(word)}, numbers.getFloat(i++), numbers.getFloat(i++));
    }
    builder.add(new int[] {Vocabulary.UNKNOWN_ID}, UNKNOWN_LOG_PROB, 0);
    for (int n = 2; n <= order; n++) {
      section(n, fields -> ngram(fields, vocabulary, builder));
    }
    if (!line.equalsIgnoreCase("\\end\\")) {
      throw unexpected("\\end\\");
    }
    return intermediate ? builder.buildInterpolated() : builder.build();
  }

  private void header() {
    do {
      advance();
      if (line.isEmpty()) {
        throw new InputException(
            input.name() + ": is neither a livelm model nor an ARPA file (no \\data\\ line)");
      }
      intermediate |= line.equals("iARPA");
      if (QUANTIZED.matcher(line).matches()) {
        throw input.error(
            "this is IRSTLM's quantized qARPA format; give the ARPA file that it was made from");
      }
    } while (!line.equalsIgnoreCase("\\data\\"));
    // One toolkit writes each line of the header twice.
    for (;
        line.equalsIgnoreCase("\\data\\") || !(line.isEmpty() || line.startsWith("\\"));
        advance()) {
      if (line.startsWith("\\") || line.startsWith("#")) {
        continue;
      }
      Matcher count = COUNT.matcher(line);
      if (!count.matches()) {
        throw unexpected("a count such as 'ngram 1=100'");
      }
      int n = Integer.parseInt(count.group(1));
      if (n < 1 || n > Math.min(counts.size() + 1, NgramModel.MAX_ORDER)) {
        throw input.error("orders must rise one by one from 1 to at most " + NgramModel.MAX_ORDER);
      }
      counts.put(n, Long.parseLong(count.group(2)));
    }
    if (counts.isEmpty()) {
      throw unexpected("a count such as 'ngram 1=100'");
    }
  }

  private void section(int n, Consumer<String[]> entry) {
    long expected = counts.getOrDefault(n, 0L);
    String title = "\\" + n + "-grams:";
    if (!line.equalsIgnoreCase(title)) {
      if (expected == 0 && n > 1) {
        return;
      }
      throw unexpected(title);
    }
    long found = 0;
    for (advance(); !line.isEmpty() && !line.startsWith("\\"); advance()) {
      entry.accept(parse(n));
      found++;
    }
    if (found != expected) {
      String ending = line.isEmpty() ? "the file is cut short after " : "the section ends after ";
      throw input.error(ending + found + " " + n + "-grams, but the header says " + expected);
    }
  }

  /** Returns the line's words, and leaves its numbers in their fields. */
  private String[] parse(int n) {
    StringTokenizer fields = new StringTokenizer(line, " \t");
    int count = fields.countTokens();
    if (count != n + 1 && count != n + 2) {
      throw unexpected("a log probability, " + n + " word(s) and perhaps a back-off weight");
    }
    logProb = number(fields.nextToken(), "log probability");
    if (logProb > 0) {
      // IRSTLM's rounding can leave one just above zero.
      if (logProb > 0.01) {
        throw input.error("the log probability " + logProb + " is above 0");
      } else if (!warnedOfPositive) {
        warnings.accept(input.place() + ": a log probability just above 0 is read as 0");
      }
      warnedOfPositive = true;
      logProb = 0;
    }
    String[] words = new String[n];
    for (int i = 0; i < n; i++) {
      words[i] = mark(fields.nextToken());
    }
    backoff = fields.hasMoreTokens() ? number(fields.nextToken(), "back-off weight") : 0;
    return words;
  }

  private static String mark(String word) {
    return switch (word) {
      case "<UNK>", "[unk]", "[UNK]" -> Vocabulary.UNKNOWN;
      case "<S>" -> Vocabulary.START;
      case "</S>" -> Vocabulary.END;
      default -> word;
    };
  }

  private float number(String text, String what) {
    if (text.equalsIgnoreCase("-inf") || text.equalsIgnoreCase("-infinity")) {
      return BackoffModel.LOG_ZERO;
    }
    try {
      float value = Float.parseFloat(text);
      if (value < 100 && Character.isDigit(text.charAt(text.length() - 1))) {
        return Math.max(value, BackoffModel.LOG_ZERO);
      }
    } catch (NumberFormatException e) {
      throw notANumber(text, what);
    }
    throw notANumber(text, what);
  }

  private InputException notANumber(String text, String what) {
    return input.error(InputException.quote(text) + " is not a valid " + what);
  }

  private void unigram(String word, Set<String> words, FloatArrayList numbers) {
    boolean unknown = word.equals(Vocabulary.UNKNOWN);
    boolean impossible = unknown && logProb < -90;
    if (words.add(word)) {
      impossibleUnknown = impossible ? words.size() - 1 : impossibleUnknown;
      numbers.add(impossible ? UNKNOWN_LOG_PROB : logProb);
      numbers.add(backoff);
    } else if (!unknown) { // Some files have both <unk> and <UNK>.
      throw input.error("the word " + InputException.quote(word) + " is listed twice");
    } else if (impossibleUnknown >= 0 && !impossible) {
      numbers.set(2 * impossibleUnknown, logProb);
      numbers.set(2 * impossibleUnknown + 1, backoff);
      impossibleUnknown = -1;
    }
  }

  private void ngram(String[] words, Vocabulary vocabulary, BackoffBuilder builder) {
    int[] ids = new int[words.length];
    boolean unknown = false;
    for (int i = 0; i < ids.length; i++) {
      ids[i] = vocabulary.id(words[i]);
      unknown |= ids[i] == Vocabulary.UNKNOWN_ID;
      if (ids[i] < 0) {
        throw input.error(
            "the word " + InputException.quote(words[i]) + " is not among the 1-grams");
      }
    }
    if (!builder.add(ids, logProb, backoff) && !unknown) {
      throw input.error("this n-gram is listed twice");
    }
  }

  private void advance() {
    String next;
    do {
      next = input.readLine();
      line = next == null ? "" : next.trim();
    } while (next != null && line.isEmpty());
  }

  private InputException unexpected(String expected) {
    String found = line.isEmpty() ? "the end of the file" : InputException.quote(line);
    return input.error("expected " + expected + ", but found " + found);
  }
}
