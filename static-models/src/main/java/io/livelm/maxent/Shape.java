package io.livelm.maxent;

import java.util.List;

/** What a rare or unknown word's spelling says about its part of speech. */
final class Shape {
  /** English endings. Other languages lose nothing by them: their words share the plain shape. */
  private static final List<String> ENDINGS = List.of("ing", "ed", "ly", "s");

  private static final int PLAIN = 0;
  private static final int CAPITALIZED = 1;
  private static final int NUMBER = 2;
  private static final int HYPHENATED = 3;
  static final int COUNT = 4 + ENDINGS.size();

  private Shape() {}

  static int of(String word) {
    if (word.isEmpty()) {
      return PLAIN;
    } else if (Character.isUpperCase(word.codePointAt(0))) {
      return CAPITALIZED;
    } else if (hasDigit(word)) {
      return NUMBER;
    } else if (word.indexOf('-') >= 0) {
      return HYPHENATED;
    }
    for (int i = 0; i < ENDINGS.size(); i++) {
      if (word.endsWith(ENDINGS.get(i))) {
        return 4 + i;
      }
    }
    return PLAIN;
  }

  private static boolean hasDigit(String word) {
    for (int i = 0; i < word.length(); i++) {
      if (Character.isDigit(word.charAt(i))) {
        return true;
      }
    }
    return false;
  }
}
