package io.livelm.repair;

import io.livelm.repair.Repair.Source;
import java.util.Locale;

/** Writes a candidate's words as they would stand in the text, and says where they are from. */
record Replacements(TextWords heard, RepairContext context) {
  /**
   * A hint is spelled as it was given. Other words take the capitals of those that they replace.
   */
  String spell(Candidate candidate) {
    String typed = context.corrections.spellingOf(candidate.targetHash);
    if (candidate.hint != null && (typed == null || candidate.hint.whole)) {
      return withoutMarksAtHand(candidate.hint.spelling, candidate);
    }
    String words = typed != null ? typed : Word.keyOf(candidate.target).replace(" 's", "'s");
    String written = heard.written(candidate.from, candidate.to);
    if (!words.equals(words.toLowerCase(Locale.ROOT))
        || !Character.isUpperCase(written.codePointAt(0))) {
      return words;
    } else if (heard.text.length() > 3
        && heard.text.codePoints().noneMatch(Character::isLowerCase)) {
      return words.toUpperCase(Locale.ROOT);
    }
    boolean name = candidate.target.get(0).isRare();
    int second = name || heard.beginsSentence(candidate.from) ? words.offsetByCodePoints(0, 1) : 0;
    return words.substring(0, second).toUpperCase(Locale.ROOT) + words.substring(second);
  }

  /** The hint "Acme Inc." brings no second full stop where the text has one, nor ".NET" a dot. */
  private String withoutMarksAtHand(String spelling, Candidate candidate) {
    int start = heard.places.get(candidate.from).start();
    int end = heard.places.get(candidate.to - 1).end();
    int first = 0;
    while (first < spelling.length() && isMark(spelling.charAt(first))) {
      first++;
    }
    int last = spelling.length();
    while (last > first && isMark(spelling.charAt(last - 1))) {
      last--;
    }
    boolean before = heard.text.startsWith(spelling.substring(0, first), start - first);
    boolean after = heard.text.startsWith(spelling.substring(last), end);
    return first == last
        ? spelling
        : spelling.substring(before ? first : 0, after ? last : spelling.length());
  }

  private static boolean isMark(char c) {
    return !Character.isLetterOrDigit(c) && !Character.isSurrogate(c);
  }

  /** A repair changes something, but no number in digits unless the user stated that one. */
  boolean isAllowed(Candidate candidate) {
    String written = heard.written(candidate.from, candidate.to);
    String digits = digits(written);
    return !written.equals(candidate.replacement)
        && (candidate.stated || digits.isEmpty() || digits.equals(digits(candidate.replacement)));
  }

  private static String digits(String text) {
    StringBuilder digits = new StringBuilder();
    text.codePoints().filter(Character::isDigit).forEach(digits::appendCodePoint);
    return digits.toString();
  }

  Source source(Candidate candidate) {
    if (candidate.lesson != null && candidate.lesson.made() > 0 && !candidate.stated) {
      return Source.CORRECTION;
    } else if (candidate.hint != null) {
      return Source.HINT;
    } else if (context.corrections.spellingOf(candidate.targetHash) != null) {
      return Source.CORRECTION;
    }
    return context.lexicon.isOnlyInProfile(candidate.target.get(0))
        ? Source.PROFILE
        : Source.DOCUMENT;
  }
}
