package io.livelm.events;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.livelm.avro.Alternative;
import io.livelm.repair.Repair;
import java.util.List;
import java.util.Locale;

/**
 * The bounds that keep everything an event causes, answers and stored values alike, within one
 * Kafka record. A record that cannot be written would fail again on every replay.
 */
public final class Limits {
  /** No answer or stored value is larger. It is just under Kafka's default limit. */
  public static final int RECORD_BYTES = 1_000_000;

  static final int EVENT_BYTES = 1 << 20;
  static final int NAME_BYTES = 512;
  static final int WORD_BYTES = 1024;
  static final int ALTERNATIVES = 1000;

  static final int HINT_BYTES = 200;

  /** The rest of {@link #RECORD_BYTES} is for names, totals and the key. */
  private static final int SCORES_BYTES = 980_000;

  /** A word's entry in JSON, the larger format, with every number at its longest. */
  private static final int BYTES_PER_SCORE = 170;

  /**
   * What a word's times and confidence add to that, and an alternative's entry without its text.
   */
  private static final int BYTES_PER_TIMING = 100;

  private static final int BYTES_PER_ALTERNATIVE = 140;

  /**
   * What an error probability of four places adds to a word's entry, and a repair without its
   * texts.
   */
  private static final int BYTES_PER_ERROR_PROBABILITY = 26;

  private static final int BYTES_PER_REPAIR = 90;

  private Limits() {}

  /** The most that these take in an answer. */
  static long rankingBytes(List<Alternative> alternatives) {
    return alternatives.stream()
        .map(Alternative::getText)
        .mapToLong(text -> BYTES_PER_ALTERNATIVE + jsonBytes(text))
        .sum();
  }

  /** JSON writes a control character as six bytes. */
  private static long jsonBytes(String text) {
    return 2L * text.getBytes(UTF_8).length
        + 4 * text.chars().filter(Character::isISOControl).count();
  }

  /** An event that only just fits is still answered, without these. */
  static boolean hasRoomForErrorProbabilities(Utterance utterance) {
    return withErrorProbabilities(utterance) <= SCORES_BYTES;
  }

  /** A correction that only just fits is still answered, without its text. */
  static boolean hasRoomForText(Utterance utterance) {
    return withErrorProbabilities(utterance) + jsonBytes(utterance.text()) <= SCORES_BYTES;
  }

  private static long withErrorProbabilities(Utterance utterance) {
    return utterance.bytes() + (long) BYTES_PER_ERROR_PROBABILITY * utterance.words().size();
  }

  /** Refuses an utterance whose answer might not fit in a record with all that repair adds. */
  static void checkRepaired(ScoredUtterance scored, Utterance heard) throws Refusal {
    long bytes = heard.bytes() + jsonBytes(String.valueOf(scored.text()));
    bytes += (long) BYTES_PER_ERROR_PROBABILITY * scored.words().size();
    bytes +=
        (long) (BYTES_PER_SCORE + BYTES_PER_TIMING)
            * Math.max(0, scored.words().size() - heard.words().size() - 1);
    for (Repair repair : scored.repairs()) {
      bytes += BYTES_PER_REPAIR + jsonBytes(repair.from()) + 2 * jsonBytes(repair.to());
    }
    if (bytes > SCORES_BYTES) {
      throw new Refusal(
          "the event is too large to answer with its repaired text; send at most 2,000 words at a time");
    }
  }

  /**
   * Returns the most that the tokens' scores take beside {@code otherBytes}, and refuses them if
   * that might not fit in a record.
   */
  static long checkAnswer(List<String> tokens, boolean timed, long otherBytes) throws Refusal {
    if (otherBytes > SCORES_BYTES / 2) {
      throw new Refusal("the event is too large to answer: its alternatives are too long in all");
    }
    long total = otherBytes;
    for (String token : tokens) {
      int bytes = token.getBytes(UTF_8).length;
      if (bytes > WORD_BYTES) {
        throw new Refusal(exceeded("a word is too long", bytes, WORD_BYTES));
      }
      // JSON at most doubles a token, which holds no control characters.
      total += BYTES_PER_SCORE + (timed ? BYTES_PER_TIMING : 0) + 2L * bytes;
    }
    if (total > SCORES_BYTES) {
      throw new Refusal(
          String.format(
              Locale.ROOT,
              "the event is too large to answer: the scores of %,d words do not fit in one record;"
                  + " send at most %,d at a time",
              tokens.size(),
              Math.min(5000, (long) tokens.size() * SCORES_BYTES / total)));
    }
    return total;
  }

  static String exceeded(String what, int bytes, int limit) {
    return String.format(Locale.ROOT, "%s: %,d bytes, and the limit is %,d", what, bytes, limit);
  }
}
