package io.livelm.tuning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * The words that errors are counted in. Case, punctuation and hyphens are ignored. So are fillers,
 * broken-off words and numbers, which recognizers and transcribers write differently.
 */
public final class CountedWords {
  private static final Set<String> IGNORED =
      Set.of(
          ("zero oh one two three four five six seven eight nine ten eleven twelve thirteen fourteen"
                  + " fifteen sixteen seventeen eighteen nineteen twenty thirty forty fifty sixty"
                  + " seventy eighty ninety hundred thousand million billion point percent dollar"
                  + " dollars cents first second third fourth uh um mm hmm mhmm")
              .split(" "));

  private static final Pattern BLANKS = Pattern.compile("\\s+");
  private static final Pattern HYPHENS = Pattern.compile("[-—]");
  private static final String MARKS = ".,;:!?\"*…()[]";

  private CountedWords() {}

  public static List<String> of(String text) {
    List<String> words = new ArrayList<>();
    for (String written : BLANKS.split(text.toLowerCase(Locale.ROOT).replace('’', '\''), -1)) {
      if (!written.endsWith("-")) {
        for (String part : HYPHENS.split(written, -1)) {
          String word = withoutMarks(part);
          if (isCounted(word)) {
            words.add(word.equals("ok") ? "okay" : word);
          }
        }
      }
    }
    return words;
  }

  private static String withoutMarks(String part) {
    int start = 0;
    int end = part.length();
    while (start < end && MARKS.indexOf(part.charAt(start)) >= 0) {
      start++;
    }
    while (start < end && MARKS.indexOf(part.charAt(end - 1)) >= 0) {
      end--;
    }
    return part.substring(start, end);
  }

  private static boolean isCounted(String word) {
    boolean letters = false;
    for (int i = 0; i < word.length(); i++) {
      if (Character.isDigit(word.charAt(i))) {
        return false;
      }
      letters |= Character.isLetter(word.charAt(i));
    }
    return letters && !IGNORED.contains(word);
  }

  /** The fewest edits between two texts, and which heard words those substitute or insert. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Comparison(int errors, boolean[] wrong) {}

  public static Comparison compare(List<String> reference, List<String> heard) {
    int[][] cost = new int[reference.size() + 1][heard.size() + 1];
    Arrays.setAll(cost[0], j -> j);
    for (int i = 1; i < cost.length; i++) {
      cost[i][0] = i;
      for (int j = 1; j <= heard.size(); j++) {
        int matched = cost[i - 1][j - 1] + (reference.get(i - 1).equals(heard.get(j - 1)) ? 0 : 1);
        cost[i][j] = Math.min(matched, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
      }
    }
    boolean[] wrong = new boolean[heard.size()];
    Arrays.fill(wrong, true);
    int i = reference.size();
    int j = heard.size();
    while (i > 0 && j > 0) {
      boolean differ = !reference.get(i - 1).equals(heard.get(j - 1));
      if (cost[i][j] == cost[i - 1][j - 1] + (differ ? 1 : 0)) {
        i--;
        wrong[--j] = differ;
      } else if (cost[i][j] == cost[i - 1][j] + 1) {
        i--;
      } else {
        j--;
      }
    }
    return new Comparison(cost[reference.size()][heard.size()], wrong);
  }
}
