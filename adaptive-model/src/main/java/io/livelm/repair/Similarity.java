package io.livelm.repair;

import io.livelm.english.Phones;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/** How far apart two phrases are, in sound and in spelling. */
final class Similarity {
  private static final Set<String> ENDINGS =
      Set.of("s", "es", "'s", "d", "ed", "ing", "ly", "er", "al", "n", "an");
  private static final Set<String> ENDINGS_FOR_LAST_LETTER = Set.of("ies", "ied", "ing");

  private Similarity() {}

  static float sound(List<Word> heard, List<Word> meant) {
    byte[] phones = Word.phonesOf(heard, false);
    float least = Float.POSITIVE_INFINITY;
    for (Target target : Target.of(meant)) {
      least = Math.min(least, Phones.distance(phones, target.phones()));
    }
    return least;
  }

  static float soundPerPhone(List<Word> heard, List<Word> meant) {
    return sound(heard, meant) / Math.max(1, Math.max(phones(heard), phones(meant)));
  }

  static int phones(List<Word> words) {
    int phones = 0;
    for (Word word : words) {
      phones += word.phones.length;
    }
    return phones;
  }

  /** The words' letters, with no spaces. */
  static String letters(List<Word> words) {
    String letters = words.get(0).key;
    for (int i = 1; i < words.size(); i++) {
      letters = letters.concat(words.get(i).key);
    }
    return letters;
  }

  static String metaphone(List<Word> words) {
    String code = words.get(0).metaphone();
    for (int i = 1; i < words.size(); i++) {
      code = code.concat(words.get(i).metaphone());
    }
    return code;
  }

  /** Whether {@code longer} is {@code stem} with an English ending. */
  static boolean inflects(String stem, String longer) {
    if (longer.length() <= stem.length() || !longer.regionMatches(0, stem, 0, stem.length() - 1)) {
      return false;
    }
    return longer.startsWith(stem)
        ? ENDINGS.contains(longer.substring(stem.length()))
        : ENDINGS_FOR_LAST_LETTER.contains(longer.substring(stem.length() - 1));
  }

  static int sharedStart(String a, String b) {
    int shared = 0;
    while (shared < Math.min(a.length(), b.length()) && a.charAt(shared) == b.charAt(shared)) {
      shared++;
    }
    return shared;
  }

  /** Levenshtein's distance. */
  static int edits(String a, String b) {
    int[] row = new int[b.length() + 1];
    Arrays.setAll(row, j -> j);
    for (int i = 0; i < a.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 1; j < row.length; j++) {
        int matched = diagonal + (a.charAt(i) == b.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(matched, 1 + Math.min(row[j], row[j - 1]));
      }
    }
    return row[b.length()];
  }
}
