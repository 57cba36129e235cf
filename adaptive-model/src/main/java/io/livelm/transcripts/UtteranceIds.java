package io.livelm.transcripts;

import java.util.List;
import java.util.regex.Pattern;

/** Tells the ids of utterances, such as {@code spk01-0002}, from words that have digits. */
final class UtteranceIds {
  private static final Pattern ID =
      Pattern.compile("(?=[^\\d]*+\\d)[A-Za-z0-9][\\w./-]{2,199}(?<![./-])");

  /** Dates, amounts, ranges, ordinals and the numbers of sections. */
  private static final Pattern NUMBER =
      Pattern.compile(
          "[1-9]\\d{0,5}(?:[a-z]{1,4})?|\\d++(?:\\.\\d++)++|\\d{1,4}[-/]\\d{1,2}[-/]\\d{1,4}(?<!-\\d{3})(?<!\\d-0\\d{3})"
              + "|[1-9]\\d{0,3}[-/][1-9]\\d{0,3}|\\d++-[a-z-]++");

  private static final Pattern SERIAL = Pattern.compile("(?<!\\d)0\\d\\d|\\d{5}|_");

  private UtteranceIds() {}

  /** Whether these are different ids. One alone must be unmistakable. */
  static boolean areIds(List<String> ids) {
    long fitting =
        ids.stream()
            .filter(id -> ID.matcher(id).matches() && !NUMBER.matcher(id).matches())
            .count();
    if (fitting == 0
        || fitting < 0.95 * ids.size()
        || ids.stream().distinct().count() < 0.9 * ids.size()) {
      return false;
    }
    if (ids.size() == 1) {
      return ids.get(0).matches(".{3,}[-_](.*\\D)?0\\d\\d.*");
    }
    return ids.size() > 5 || areUnmistakable(ids);
  }

  /** Whether they have serial numbers, or say what they are. */
  static boolean areUnmistakable(List<String> ids) {
    List<String> shapes = ids.stream().map(id -> id.replaceAll("\\d+", "")).distinct().toList();
    return ids.stream().allMatch(id -> SERIAL.matcher(id).find())
        || (shapes.size() == 1 && shapes.get(0).matches("(?i).*(utt|spk|seg|rec|sent|id).*"));
  }

  static boolean oftenHaveDigits(List<String> words) {
    return words.stream().filter(word -> ID.matcher(word).matches()).count() > 0.3 * words.size();
  }
}
