package io.livelm.repair;

import io.livelm.adapt.LanguageModel;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/** What one correction says: the changes that it makes to the heard words, and those it undoes. */
final class Verdicts {
  /** A change, and how the user wrote its new words. */
  record Edit(Change change, String spelling) {}

  /** Heard words from {@code from} up to {@code to}, and the corrected ones in their place. */
  private record Stretch(int from, int to, int start, int end) {
    int longestSide() {
      return Math.max(to - from, end - start);
    }

    boolean isWordForWord() {
      return to - from == end - start;
    }

    boolean contains(Stretch other) {
      return from <= other.from && other.to <= to && start <= other.start && other.end <= end;
    }
  }

  /** Transcribers add and drop these by taste, and they would hide the words beside them. */
  private static final Set<String> FILLERS = Set.of("uh", "um", "er", "erm", "mm", "hmm");

  private static final int MAX_CHARS = 60;

  final List<Edit> made = new ArrayList<>();
  final List<Change> undone = new ArrayList<>();

  /** Every short span of the heard words that the user left standing. */
  final List<List<Word>> kept = new ArrayList<>();

  final int words;

  private final TextWords heard;
  private final TextWords corrected;

  Verdicts(LanguageModel model, HeardSegment segment, String correction) {
    heard = withoutFillers(model, segment.heard());
    corrected = withoutFillers(model, correction);
    words = heard.size();
    if (corrected.size() == 0) {
      return; // Deleting a segment says nothing about how it was heard.
    }
    EditAlignment alignment = new EditAlignment(heard.words, corrected.words);
    findEdits(alignment);
    for (int from = 0; from < words; from++) {
      int last = Math.min(words, from + CandidateSearch.LONGEST_SPAN);
      for (int to = from + 1; to <= last && alignment.isKept(from, to); to++) {
        kept.add(heard.words.subList(from, to));
      }
    }
    findUndone(model, segment);
  }

  private static TextWords withoutFillers(LanguageModel model, String text) {
    TextWords all = new TextWords(text, model.tokens(text));
    for (int i = all.size() - 1; i >= 0; i--) {
      if (FILLERS.contains(all.words.get(i).key)) {
        all.words.remove(i);
        all.places.remove(i);
      }
    }
    return all;
  }

  /** Goes through the stretches between the words that were kept. */
  private void findEdits(EditAlignment alignment) {
    int from = 0;
    int start = 0;
    for (int to = 0; to <= words; to++) {
      if (to < words && !alignment.isKept(to)) {
        continue;
      }
      int end = to < words ? alignment.partner[to] : corrected.size();
      if (from < to && start < end) {
        addEdit(new Stretch(from, to, start, end));
        addLikeSounding(alignment, new Stretch(from, to, start, end));
      } else if (from < to || start < end) {
        // Words were only added or dropped, so a neighbour has to stand for the place.
        addEdit(new Stretch(from - 1, to, start - 1, end));
        addEdit(new Stretch(from, to + 1, start, end + 1));
      }
      from = to + 1;
      start = end + 1;
    }
  }

  /** Within a longer stretch, a word or two may sound more alike than the whole of it does. */
  private void addLikeSounding(EditAlignment alignment, Stretch whole) {
    boolean brief = whole.longestSide() <= CandidateSearch.LONGEST_SPAN;
    float limit = Math.min(0.35f, brief ? distance(whole) : 1);
    for (int i = whole.from; i < whole.to; i++) {
      int j = alignment.partner[i];
      if (j >= 0) {
        Stream.of(
                new Stretch(i, i + 1, j, j + 1),
                new Stretch(i - 1, i + 1, j, j + 1),
                new Stretch(i, i + 2, j, j + 1),
                new Stretch(i, i + 1, j - 1, j + 1),
                new Stretch(i, i + 1, j, j + 2))
            .filter(whole::contains)
            .min(Comparator.comparingDouble(this::distance))
            .filter(
                part ->
                    distance(part) < limit
                        || (whole.isWordForWord() && !part.equals(whole) && distance(part) < 0.35f))
            .ifPresent(this::addEdit);
      }
    }
  }

  private float distance(Stretch stretch) {
    return Similarity.soundPerPhone(
        heard.words.subList(stretch.from, stretch.to),
        corrected.words.subList(stretch.start, stretch.end));
  }

  private void addEdit(Stretch at) {
    if (at.longestSide() <= CandidateSearch.LONGEST_SPAN
        && heard.isSpan(at.from, at.to)
        && corrected.isSpan(at.start, at.end)) {
      Change change =
          new Change(
              heard.words.subList(at.from, at.to), corrected.words.subList(at.start, at.end), 0);
      Edit edit = new Edit(change, spelling(at.start, at.end));
      if (isShort(change) && edit.spelling.length() <= MAX_CHARS && !made.contains(edit)) {
        made.add(edit);
      }
    }
  }

  private static boolean isShort(Change change) {
    return Word.keyOf(change.from()).length() <= MAX_CHARS
        && Word.keyOf(change.to()).length() <= MAX_CHARS;
  }

  /** A common word has its capital only because it began the sentence. */
  private String spelling(int start, int end) {
    String written = corrected.written(start, end);
    Word first = corrected.words.get(start);
    boolean ordinary = !first.isRare() && !first.key.matches("i('.*)?");
    return ordinary
            && corrected.beginsSentence(start)
            && written.length() > 1
            && !Character.isUpperCase(written.charAt(1))
        ? written.substring(0, 1).toLowerCase(Locale.ROOT) + written.substring(1)
        : written;
  }

  private void findUndone(LanguageModel model, HeardSegment segment) {
    if (segment.repairs().isEmpty()) {
      return;
    }
    TextWords shown = withoutFillers(model, Repair.apply(segment.heard(), segment.repairs()));
    EditAlignment alignment = new EditAlignment(shown.words, corrected.words);
    int shift = 0;
    int first = 0;
    for (Repair repair : segment.repairs()) {
      int start = segment.heard().offsetByCodePoints(0, repair.offset()) + shift;
      shift += repair.to().length() - repair.from().length();
      while (first < shown.size() && shown.places.get(first).start() < start) {
        first++;
      }
      List<Word> from = withoutFillers(model, repair.from()).words;
      List<Word> to = withoutFillers(model, repair.to()).words;
      if (!from.isEmpty() && !to.isEmpty()) {
        Change change = Change.between(from, to);
        int at = first + change.before();
        int end = Math.min(shown.size(), at + change.to().size());
        boolean putBack =
            from.equals(to) // It changed only case or punctuation.
                ? !corrected.text.contains(repair.to())
                : change.keepsAWord() && kept.contains(change.from());
        if ((putBack || !alignment.isKept(at, end)) && isShort(change)) {
          undone.add(change);
        }
      }
    }
  }
}
