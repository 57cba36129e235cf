package io.livelm.repair;

import io.livelm.adapt.LanguageModel;
import io.livelm.repair.SoundIndex.Match;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a user's corrections have taught, for one thread. Its {@link #snapshot} is all its state.
 */
public final class Corrections {
  /** With the longest phrases that are learned, this many still fit in one Kafka record. */
  static final int MAX_LESSONS = 1500;

  /**
   * All that is kept of a user's corrections.
   *
   * @param corrections how many there have been
   * @param reviewedWords the heard words of the segments that they were about
   * @param lessons the oldest first
   */
  public record Snapshot(long corrections, long reviewedWords, List<Lesson> lessons) {
    public static final Snapshot NONE = new Snapshot(0, 0, List.of());

    public Snapshot {
      lessons = List.copyOf(lessons);
    }
  }

  /** A lesson as it is now, with its phrases as words. */
  static final class Entry {
    final List<Word> from;
    final List<Word> to;
    Lesson lesson;

    Entry(List<Word> from, List<Word> to, Lesson lesson) {
      this.from = List.copyOf(from);
      this.to = List.copyOf(to);
      this.lesson = lesson;
    }
  }

  private final Set<Entry> entries = new LinkedHashSet<>();
  private final Long2ObjectOpenHashMap<List<Entry>> byFrom = new Long2ObjectOpenHashMap<>();
  private final Long2ObjectOpenHashMap<List<Entry>> byTo = new Long2ObjectOpenHashMap<>();
  private final SoundIndex sounds = new SoundIndex(2);
  private final LongSet sounded = new LongOpenHashSet();
  private long corrections;
  private long reviewedWords;

  public Corrections(Snapshot snapshot) {
    corrections = snapshot.corrections;
    reviewedWords = snapshot.reviewedWords;
    snapshot.lessons.forEach(each -> add(new Entry(words(each.from()), words(each.to()), each)));
  }

  private static List<Word> words(String phrase) {
    return Arrays.stream(phrase.split(" ")).map(Word::of).toList();
  }

  public Snapshot snapshot() {
    return new Snapshot(
        corrections, reviewedWords, entries.stream().map(entry -> entry.lesson).toList());
  }

  public int size() {
    return entries.size();
  }

  /** Learns from a user's text for a segment, in place of any that they gave for it before. */
  public void learn(LanguageModel model, HeardSegment segment, String correction) {
    corrections++;
    if (segment.corrected() != null) {
      count(new Verdicts(model, segment, segment.corrected()), -1);
    }
    count(new Verdicts(model, segment, correction), 1);
    if (entries.size() > MAX_LESSONS) {
      forgetATenth();
    }
  }

  /** {@code step} is 1 to learn, and -1 to take that back. */
  private void count(Verdicts verdicts, int step) {
    reviewedWords = Math.max(0, reviewedWords + (long) step * verdicts.words);
    for (List<Word> span : verdicts.kept) {
      for (Entry entry : from(Word.hashOf(span))) {
        Lesson old = entry.lesson;
        int kept = Math.max(0, old.kept() + step);
        entry.lesson =
            new Lesson(
                old.from(),
                old.to(),
                old.spelling(),
                old.made(),
                kept,
                old.undone(),
                old.lastUndone(),
                old.touched());
      }
    }
    verdicts.made.forEach(edit -> judge(edit.change(), edit.spelling(), step, 0));
    verdicts.undone.forEach(change -> judge(change, "", 0, step));
  }

  private void judge(Change change, String spelling, int moreMade, int moreUndone) {
    Entry entry = find(Word.hashOf(change.from()), change.to());
    if (entry == null) {
      Lesson blank =
          new Lesson(Word.keyOf(change.from()), Word.keyOf(change.to()), "", 0, 0, 0, false, 0);
      entry = add(new Entry(change.from(), change.to(), blank));
    }
    Lesson old = entry.lesson;
    int made = Math.max(0, old.made() + moreMade);
    int undone = Math.max(0, old.undone() + moreUndone);
    entry.lesson =
        new Lesson(
            old.from(),
            old.to(),
            moreMade > 0 ? spelling : old.spelling(),
            made,
            old.kept(),
            undone,
            moreUndone > 0 || (old.lastUndone() && moreMade < 0),
            corrections);
    if (made == 0 && undone == 0) {
      remove(entry);
    }
  }

  /** Changes of common words that were made once go first, and the oldest of equals. */
  private void forgetATenth() {
    entries.stream()
        .sorted(
            Comparator.comparingInt(Corrections::worth).thenComparingLong(e -> e.lesson.touched()))
        .limit(entries.size() - MAX_LESSONS * 9 / 10)
        .toList()
        .forEach(this::remove);
  }

  private static int worth(Entry entry) {
    Lesson lesson = entry.lesson;
    boolean rare = entry.to.stream().anyMatch(Word::isRare);
    return rare || lesson.made() > 1 || lesson.undone() > 0 ? 1 : 0;
  }

  private Entry add(Entry entry) {
    entries.add(entry);
    byFrom.computeIfAbsent(Word.hashOf(entry.from), unused -> new ArrayList<>(1)).add(entry);
    byTo.computeIfAbsent(Word.hashOf(entry.to), unused -> new ArrayList<>(1)).add(entry);
    if (entry.to.stream().anyMatch(Word::isRare) && sounded.add(Word.hashOf(entry.to))) {
      Target.of(entry.to).forEach(sounds::add);
    }
    return entry;
  }

  private void remove(Entry entry) {
    entries.remove(entry);
    remove(entry, byFrom, Word.hashOf(entry.from));
    remove(entry, byTo, Word.hashOf(entry.to));
  }

  private static void remove(Entry entry, Long2ObjectOpenHashMap<List<Entry>> map, long key) {
    map.computeIfPresent(key, (unused, list) -> list.remove(entry) && list.isEmpty() ? null : list);
  }

  /** The lessons about heard words, by their hash. */
  List<Entry> from(long heard) {
    return byFrom.getOrDefault(heard, List.of());
  }

  /** The lessons that end in these words, by their hash. */
  List<Entry> to(long words) {
    return byTo.getOrDefault(words, List.of());
  }

  @Nullable Entry find(long heard, List<Word> to) {
    for (Entry entry : from(heard)) {
      if (entry.to.equals(to)) {
        return entry;
      }
    }
    return null;
  }

  /** How the user last wrote these words in a correction, or null if they never did. */
  @Nullable String spellingOf(long words) {
    Lesson latest = null;
    for (Entry entry : to(words)) {
      if (entry.lesson.made() > 0
          && (latest == null || entry.lesson.touched() > latest.touched())) {
        latest = entry.lesson;
      }
    }
    return latest == null ? null : latest.spelling();
  }

  /**
   * Adds to {@code matches} what sounds like the span. Some of it may since have been forgotten.
   */
  void find(SpanSound span, List<Match> matches) {
    sounds.find(span, 0.4f, matches);
  }

  /** How many corrections have come after the last that touched a lesson. */
  long since(Lesson lesson) {
    return corrections - lesson.touched();
  }

  long reviewedWords() {
    return reviewedWords;
  }
}
