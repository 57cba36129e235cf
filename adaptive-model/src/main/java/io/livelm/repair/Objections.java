package io.livelm.repair;

import static io.livelm.repair.RepairFeature.HEARD_RAREST_ZIPF;
import static io.livelm.repair.RepairFeature.INFLECTION;
import static io.livelm.repair.RepairFeature.REVIEWED_SHARE;
import static io.livelm.repair.RepairFeature.TARGET_RAREST_ZIPF;
import static io.livelm.repair.RepairFeature.TARGET_TYPED;

import io.livelm.english.WordFrequencies;
import java.util.List;
import java.util.Set;

/** The reasons not to make a repair, however likely the trees would find it. */
record Objections(
    TextWords heard, HintIndex hints, Corrections corrections, CandidateSearch search) {
  private static final Set<String> NUMBERS =
      Set.of(
          ("zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen"
                  + " fifteen sixteen seventeen eighteen nineteen twenty thirty forty fifty sixty"
                  + " seventy eighty ninety hundred thousand million billion trillion")
              .split(" "));

  private static final Set<String> NEGATIONS = Set.of("not", "never", "cannot");

  boolean against(Candidate candidate) {
    Lesson lesson = candidate.lesson;
    if (lesson != null && lesson.isRefused()) {
      return true;
    } else if (candidate.stated) {
      return false;
    } else if (changesAFact(candidate.change)) {
      return true;
    } else if (lesson != null && lesson.made() > 0) {
      return false;
    }
    return (lesson == null && swapsWordsUnasked(candidate))
        || dropsAnEnding(candidate)
        || changesAHint(candidate)
        || search.hasCloserPart(candidate)
        || redoesAnUndo(candidate);
  }

  /** That a document has said "stung" is no reason to doubt its "sting", nor "XQA" its "XQB". */
  private static boolean swapsWordsUnasked(Candidate candidate) {
    boolean ordinary =
        candidate.get(HEARD_RAREST_ZIPF) > WordFrequencies.UNLISTED
            && candidate.get(TARGET_RAREST_ZIPF) > WordFrequencies.UNLISTED;
    return candidate.hint == null
        && candidate.get(TARGET_TYPED) == 0
        && candidate.get(REVIEWED_SHARE) == 0
        && (ordinary || (isCode(candidate.change.from()) && isCode(candidate.change.to())));
  }

  private static boolean isCode(List<Word> words) {
    Word word = words.get(0);
    return words.size() == 1
        && (word.mayBeInitials() || word.key.chars().anyMatch(Character::isDigit));
  }

  /** "Democracies" is the hint "democracy", heard right. */
  private static boolean dropsAnEnding(Candidate candidate) {
    return candidate.hint != null
        && candidate.get(INFLECTION) == 2
        && (candidate.get(HEARD_RAREST_ZIPF) > WordFrequencies.UNLISTED
            || Word.keyOf(candidate.change.from()).endsWith("s"));
  }

  /** That "fifteen" was once "fifty", or "can" was "can't", says nothing about the next one. */
  private static boolean changesAFact(Change change) {
    List<Word> heard = numbers(change.from());
    List<Word> meant = numbers(change.to());
    return (!heard.isEmpty() && !meant.isEmpty() && !heard.equals(meant))
        || (negates(change.from()) != negates(change.to())
            && change.to().stream().noneMatch(word -> word.isRare() && !negates(List.of(word))));
  }

  private static List<Word> numbers(List<Word> words) {
    return words.stream().filter(word -> NUMBERS.contains(word.key)).toList();
  }

  private static boolean negates(List<Word> words) {
    return words.stream()
        .anyMatch(word -> NEGATIONS.contains(word.key) || word.key.endsWith("n't"));
  }

  /**
   * A hint that was heard as it is written gives way only to a longer span. On a long list, it may
   * well be the mishearing of another.
   */
  private boolean changesAHint(Candidate candidate) {
    if (hints.size() > UserRules.SHORT_LIST) {
      return false;
    }
    for (int i = candidate.changeFrom(); i < candidate.changeTo(); i++) {
      if (search.withinWholeHint[i] < candidate.to - candidate.from) {
        return false;
      }
    }
    return true;
  }

  /** An undo also rules out other guesses at the same words, and the same guess at some of them. */
  private boolean redoesAnUndo(Candidate candidate) {
    Change change = candidate.change;
    for (Corrections.Entry entry : corrections.from(Word.hashOf(change.from()))) {
      if (entry.lesson.isRefused()) {
        return true;
      }
    }
    for (Corrections.Entry entry : corrections.to(Word.hashOf(change.to()))) {
      if (entry.lesson.isRefused() && overlaps(entry.from, candidate)) {
        return true;
      }
    }
    return false;
  }

  private boolean overlaps(List<Word> phrase, Candidate candidate) {
    int last = Math.min(candidate.changeTo() - 1, heard.size() - phrase.size());
    for (int at = Math.max(0, candidate.changeFrom() - phrase.size() + 1); at <= last; at++) {
      if (heard.words.subList(at, at + phrase.size()).equals(phrase)) {
        return true;
      }
    }
    return false;
  }
}
