package io.livelm.repair;

import io.livelm.repair.SoundIndex.Match;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Proposes replacements for the spans of one text. */
final class CandidateSearch {
  /** The most heard words that a correction or a word of the document may replace. */
  static final int LONGEST_SPAN = 4;

  /** Extra words that add more than this to a distance are no part of what was misheard. */
  private static final float SWALLOWED = 0.4f;

  /** Nothing in the search may depend on the order in which an index was filled. */
  private static final Comparator<Candidate> ORDER =
      Comparator.<Candidate>comparingInt(each -> each.from)
          .thenComparingInt(each -> each.to)
          .thenComparingLong(each -> each.targetHash);

  /** Of two that change the same words alike, the one that has more to show for it comes first. */
  private static final Comparator<Candidate> PREFERENCE =
      Comparator.<Candidate, Boolean>comparing(each -> !each.stated)
          .thenComparingInt(each -> -each.target.size())
          .thenComparingDouble(each -> each.soundDistance)
          .thenComparing(ORDER);

  private record Place(int from, int to, long words) {}

  private final TextWords heard;
  private final HintIndex hints;
  private final RepairContext context;
  private final Map<Place, Candidate> found = new HashMap<>();

  /** For each heard word, the words of the longest hint that it was heard as a part of. */
  final int[] withinHint;

  /** The same, where a hint's rare words do not count as hints by themselves. */
  final int[] withinWholeHint;

  CandidateSearch(TextWords heard, HintIndex hints, RepairContext context) {
    this.heard = heard;
    this.hints = hints;
    this.context = context;
    withinHint = new int[heard.size()];
    withinWholeHint = new int[heard.size()];
  }

  /** Without {@code bySound}, it proposes only what the user has given for the very words. */
  List<Candidate> run(boolean bySound) {
    SpanSound sound = new SpanSound();
    for (int from = 0; from < heard.size(); from++) {
      if (!heard.opens(from)) {
        continue;
      }
      sound.clear();
      boolean sounded = bySound;
      long hash = 0;
      int last = Math.min(heard.size(), from + hints.longestSpan());
      for (int to = from + 1; to <= last && (to == from + 1 || heard.continues(to - 1)); to++) {
        hash = heard.words.get(to - 1).hashAfter(hash);
        sounded = sounded && sound.add(heard.words.get(to - 1));
        if (heard.closes(to - 1)) {
          findByWords(from, to, hash);
          if (sounded) {
            findBySound(from, to, sound);
          }
        }
      }
    }
    List<Candidate> candidates = new ArrayList<>(found.values());
    candidates.sort(ORDER);
    return candidates;
  }

  /**
   * Whether fewer of its heard words sound more like the same target. The others would then be
   * swallowed, as "ate at" would be in "ate at MacDonalds".
   */
  boolean hasCloserPart(Candidate candidate) {
    long words = Word.hashOf(candidate.change.to());
    for (int from = candidate.changeFrom(); from < candidate.changeTo(); from++) {
      for (int to = from + 1; to <= candidate.changeTo(); to++) {
        Candidate part = found.get(new Place(from, to, words));
        if (part != null && part.soundDistance + SWALLOWED < candidate.soundDistance) {
          return true;
        }
      }
    }
    return false;
  }

  private void findByWords(int from, int to, long hash) {
    HintIndex.Entry hint = hints.entry(hash);
    for (int i = from; hint != null && i < to; i++) {
      withinHint[i] = Math.max(withinHint[i], to - from);
      withinWholeHint[i] = Math.max(withinWholeHint[i], hint.whole ? to - from : 0);
    }
    Target stated = hints.statedFor(hash);
    if (stated != null) {
      Candidate candidate = new Candidate(heard, from, to, stated.words(), 0);
      candidate.stated = true;
      keep(candidate);
    }
    for (Corrections.Entry entry : context.corrections.from(hash)) {
      // A change that the user seldom makes when they could is not worth weighing.
      if (entry.lesson.made() * 12 > entry.lesson.kept()) {
        float distance = Similarity.sound(entry.from, entry.to);
        keep(new Candidate(heard, from, to, entry.to, distance));
      }
    }
  }

  private void findBySound(int from, int to, SpanSound sound) {
    for (Match match : hints.find(sound, heard.words.get(from), heard.words.get(to - 1))) {
      propose(from, to, match);
    }
    if (to - from >= LONGEST_SPAN) {
      return;
    }
    List<Match> matches = new ArrayList<>();
    context.lexicon.find(sound, matches);
    for (Match match : matches) {
      if (context.lexicon.count(match.target().words().get(0)) > 0) {
        propose(from, to, match);
      }
    }
    matches.clear();
    context.corrections.find(sound, matches);
    for (Match match : matches) {
      if (context.corrections.spellingOf(match.target().hash()) != null) {
        propose(from, to, match);
      }
    }
  }

  private void propose(int from, int to, Match match) {
    Change change = Change.between(heard.words.subList(from, to), match.target().words());
    // Words heard right beside it, or an earlier use, make up for a poorer likeness.
    boolean anchored = change.from().size() < to - from;
    float leniency = anchored ? 0.5f : context.lexicon.count(change.to().get(0)) > 1 ? 0.75f : 1;
    if (!change.keepsAWord() && isPlausible(change, match.distance() * leniency)) {
      keep(new Candidate(heard, from, to, match.target().words(), match.distance()));
    }
  }

  /** Common words are mostly right, and sound like much else, so they need a closer match. */
  private static boolean isPlausible(Change change, float distance) {
    float rarest = 8;
    for (Word word : change.from()) {
      rarest = Math.min(rarest, word.zipf);
    }
    int phones = Math.max(Similarity.phones(change.from()), Similarity.phones(change.to()));
    return distance <= limitFor(rarest) * phones;
  }

  /** The largest distance for each phone, by the frequency of the rarest heard word. */
  static float limitFor(float zipf) {
    return zipf < 4 ? 0.42f : zipf < 5 ? 0.3f : zipf < 6 ? 0.24f : 0.16f;
  }

  private void keep(Candidate candidate) {
    found.merge(
        new Place(candidate.changeFrom(), candidate.changeTo(), Word.hashOf(candidate.change.to())),
        candidate,
        (a, b) -> PREFERENCE.compare(a, b) <= 0 ? a : b);
  }
}
