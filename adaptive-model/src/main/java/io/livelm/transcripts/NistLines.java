package io.livelm.transcripts;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** What NIST's CTM and STM share: comments, columns parted by blanks, and named channels. */
final class NistLines {
  static final String COMMENT = ";;";

  /** A line with a time that is not whole, as a sentence with two numbers in it seldom is. */
  static final Pattern FRACTION = Pattern.compile("(?:\\S++\\s++){2,4}\\d*+[.,]\\d++(?!\\S)");

  private static final Pattern NUMBER =
      Pattern.compile("-?(\\d{1,12}([.,]\\d*)?|[.,]\\d+)([eE]-?\\d{1,2})?");

  private static final Pattern BLANKS = Pattern.compile("\\s+");

  private final Map<String, Map<String, Integer>> channels = new HashMap<>();

  /** The first line that is no comment. */
  static String first(Head head) {
    return head.lines().stream().filter(line -> !line.startsWith(COMMENT)).findFirst().orElse("");
  }

  /** Passes on each line's columns, of which the last has the rest of the line. */
  static void read(Head head, int columns, Consumer<String[]> line) {
    for (MappedText read = head.readLine(); read != null; read = head.readLine()) {
      String text = read.strip().text();
      if (!text.isEmpty() && !text.startsWith(COMMENT)) {
        line.accept(BLANKS.split(text, columns));
      }
    }
  }

  static double number(String field, String what, Transcript out) {
    if (!NUMBER.matcher(field).matches()) {
      throw out.error(what + " must be a number");
    }
    return Double.parseDouble(field.replace(',', '.'));
  }

  /** A recording's channels are numbered in the order in which they come. */
  int channel(String recording, String name) {
    Map<String, Integer> known = channels.computeIfAbsent(recording, unused -> new HashMap<>());
    int next = known.size();
    return known.computeIfAbsent(name, unused -> next);
  }
}
