package io.livelm.repair;

import static io.livelm.boosting.BoostedTrees.MISSING;
import static io.livelm.repair.RepairFeature.HEARD_LOG_PROB;
import static io.livelm.repair.RepairFeature.HEARD_RAREST_ZIPF;
import static io.livelm.repair.RepairFeature.HEARD_UNIGRAM;
import static io.livelm.repair.RepairFeature.HEARD_WITHIN_HINT;
import static io.livelm.repair.RepairFeature.HINTS;
import static io.livelm.repair.RepairFeature.INFLECTION;
import static io.livelm.repair.RepairFeature.SOUND_DISTANCE_PER_PHONE;
import static io.livelm.repair.RepairFeature.SPELLING_DISTANCE;
import static io.livelm.repair.RepairFeature.TARGET_PHONES;
import static io.livelm.repair.RepairFeature.TARGET_RAREST_ZIPF;

import java.util.List;
import java.util.Locale;

/**
 * Where the user has spoken plainly, their word stands over the trees'. In other languages than
 * English, nothing else is repaired.
 */
final class UserRules {
  /** For words that the user says a hint is heard as. */
  private static final double STATED = 0.95;

  /** For a name that the user has corrected, or has put on a list of hints. */
  private static final double TAUGHT = 0.55;

  static final int SHORT_LIST = 100;
  private static final int LONG_LIST = 2000;

  private UserRules() {}

  /** Whether the user has named just these heard words, so that a mere likeness must give way. */
  static boolean isExact(Candidate candidate) {
    return candidate.stated || (candidate.lesson != null && candidate.lesson.isUnopposed());
  }

  /** The least probability that the candidate gets. */
  static double floor(Candidate candidate, boolean english) {
    Lesson lesson = candidate.lesson;
    if (candidate.stated) {
      return STATED;
    } else if (candidate.change.keepsAWord()) {
      return 0;
    } else if (lesson == null) {
      return english && isHomophoneOfAHint(candidate) ? TAUGHT : 0;
    } else if (!lesson.isUnopposed()) {
      return 0;
    }
    boolean taught = english ? isMisheardName(candidate, lesson) : isSeldomRight(candidate, lesson);
    return taught ? TAUGHT : 0;
  }

  /**
   * In another language, a short word, a common one or one Han character is right in most places,
   * whatever it was corrected to in some.
   */
  private static boolean isSeldomRight(Candidate candidate, Lesson lesson) {
    List<Word> heard = candidate.change.from();
    float unigram = candidate.get(HEARD_UNIGRAM);
    if (heard.size() > 1) {
      return unigram == MISSING || lesson.made() > 1;
    }
    return heard.get(0).key.length() > 3
        && (unigram == MISSING || (lesson.made() > 1 && unigram < -4));
  }

  /** "Monroe" for the hint "Monro", but not "right" for "Wright". */
  private static boolean isHomophoneOfAHint(Candidate candidate) {
    boolean close =
        candidate.get(HINTS) <= SHORT_LIST
            ? candidate.get(SOUND_DISTANCE_PER_PHONE) <= 0.1
            : candidate.get(HINTS) <= LONG_LIST && isOtherSpelling(candidate);
    return close
        && candidate.get(HEARD_RAREST_ZIPF) < 4.2
        && candidate.get(HEARD_WITHIN_HINT) == 0
        && candidate.get(INFLECTION) == 0;
  }

  /**
   * A longer list has more chance likenesses, so it takes the same sound and nearly the letters.
   */
  private static boolean isOtherSpelling(Candidate candidate) {
    return candidate.soundDistance == 0
        && candidate.to - candidate.from == 1
        && candidate.target.size() == 1
        && candidate.get(TARGET_PHONES) >= 5
        && candidate.get(SPELLING_DISTANCE) == 1
        && candidate.get(TARGET_RAREST_ZIPF) < 3;
  }

  /** "Win" or "Dr. win" may be Nguyen, but not "we will win", where the model expects the word. */
  private static boolean mayBeAName(Candidate candidate) {
    float inContext = candidate.get(HEARD_LOG_PROB);
    float alone = candidate.get(HEARD_UNIGRAM);
    return candidate.heardWithCapital
        || inContext == MISSING
        || alone == MISSING
        || inContext < alone + 0.3;
  }

  private static boolean isMisheardName(Candidate candidate, Lesson lesson) {
    boolean capitalized = !lesson.spelling().equals(lesson.spelling().toLowerCase(Locale.ROOT));
    float target = candidate.get(TARGET_RAREST_ZIPF);
    float heard = candidate.get(HEARD_RAREST_ZIPF);
    return (target < 3 || (capitalized && target < 5.5))
        && (heard < (mayBeAName(candidate) ? 5.3 : Word.RARE) || candidate.change.from().size() > 1)
        && candidate.get(SOUND_DISTANCE_PER_PHONE) < (heard < 3 || capitalized ? 0.55 : 0.35)
        && candidate.get(INFLECTION) == 0;
  }
}
