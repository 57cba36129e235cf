package io.livelm.repair;

import io.livelm.adapt.LanguageModel;
import io.livelm.repair.SoundIndex.Match;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A list of hints, found by their sound, by their words and by how the user says that they sound. A
 * hint's rare words count as hints too, since "Rodger Jenkins" is mostly called "Rodger". Threads
 * and documents share an index.
 */
final class HintIndex {
  /** A hint, or a part of some. */
  static final class Entry {
    final List<Word> words;
    String spelling;
    boolean whole;

    /** How many hints it is, or is a part of. */
    int hints;

    /** The rare words of those hints, which show that the document is about one of them. */
    final List<Word> companions = new ArrayList<>(2);

    Entry(List<Word> words, String spelling) {
      this.words = words;
      this.spelling = spelling;
    }
  }

  private record Lookup(long span, List<Match> matches) {}

  private static final int FEW = 200;
  private static final int MANY = 3000;
  private static final int MAX_COMPANIONS = 12;

  /** A word that more hints begin or end with does not tell which is meant. */
  private static final int MAX_ANCHORED = 12;

  /** Kept for {@link io.livelm.adapt.SharedByContent}. */
  final List<String> hints;

  private final SoundIndex sounds;
  private final Long2ObjectOpenHashMap<Entry> byWords = new Long2ObjectOpenHashMap<>();
  private final Long2ObjectOpenHashMap<Target> byStatedSound = new Long2ObjectOpenHashMap<>();
  private final Long2ObjectOpenHashMap<List<Target>> byFirstWord = new Long2ObjectOpenHashMap<>();
  private final Long2ObjectOpenHashMap<List<Target>> byLastWord = new Long2ObjectOpenHashMap<>();
  private int longestSpan = CandidateSearch.LONGEST_SPAN;

  /** Short spans match the most, and recur the most. Threads race here only to store the same. */
  private final @Nullable Lookup[] recent;

  HintIndex(List<String> hints, LanguageModel model) {
    this.hints = hints;
    sounds = new SoundIndex(hints.size() <= FEW ? 2 : 3);
    recent = new Lookup[Math.min(1 << 16, Integer.highestOneBit(1 + 64 * hints.size()))];
    hints.forEach(hint -> add(Hint.parse(hint), model));
  }

  private void add(Hint hint, LanguageModel model) {
    TextWords text = new TextWords(hint.spelling(), model.tokens(hint.spelling()));
    int size = text.size();
    if (size == 0) {
      return;
    }
    Entry entry = add(text, 0, size);
    entry.whole = true;
    entry.spelling = hint.spelling();
    for (int from = 0; from < size; from++) {
      for (int to = from + 1; to <= Math.min(size, from + 2) && to - from < size; to++) {
        if (text.isSpan(from, to) && text.words.subList(from, to).stream().anyMatch(Word::isRare)) {
          add(text, from, to);
        }
      }
    }
    List<Word> stated = new TextWords(hint.soundsLike(), model.tokens(hint.soundsLike())).words;
    if (!stated.isEmpty()) {
      Target target = Target.soundingLike(text.words, Word.phonesOf(stated, false));
      sounds.add(target);
      byStatedSound.put(Word.hashOf(stated), target);
    }
    longestSpan = Math.max(longestSpan, Math.max(Math.min(size + 1, 6), stated.size()));
  }

  private Entry add(TextWords hint, int from, int to) {
    List<Word> words = List.copyOf(hint.words.subList(from, to));
    Entry entry = byWords.get(Word.hashOf(words));
    if (entry == null) {
      entry = new Entry(words, hint.written(from, to));
      byWords.put(Word.hashOf(words), entry);
      for (Target target : Target.of(words)) {
        sounds.add(target);
        if (words.size() > 1) {
          anchor(byFirstWord, words.get(0), target);
          anchor(byLastWord, words.get(words.size() - 1), target);
        }
      }
    }
    entry.hints++;
    for (Word other : hint.words) {
      if (other.isRare() && entry.companions.size() < MAX_COMPANIONS) {
        entry.companions.add(other);
      }
    }
    return entry;
  }

  private static void anchor(Long2ObjectOpenHashMap<List<Target>> map, Word word, Target target) {
    if (word.zipf < 5.6f) {
      map.computeIfAbsent(word.hash, unused -> new ArrayList<>(1)).add(target);
    }
  }

  int size() {
    return hints.size();
  }

  /** The most heard words that one hint may replace. */
  int longestSpan() {
    return longestSpan;
  }

  @Nullable Entry entry(long words) {
    return byWords.get(words);
  }

  /** The hint that the user says is heard as these words. */
  @Nullable Target statedFor(long words) {
    return byStatedSound.get(words);
  }

  /** The hints that sound like a span. One that shares its first or last word may differ more. */
  List<Match> find(SpanSound span, Word first, Word last) {
    if (hints.isEmpty()) {
      return List.of();
    }
    int slot = (int) span.hash() & (recent.length - 1);
    Lookup lookup = recent[slot];
    if (lookup == null || lookup.span != span.hash()) {
      List<Match> matches = new ArrayList<>();
      sounds.find(span, limitFor(span), matches);
      if (span.hash() != first.hash) {
        findAnchored(byFirstWord.get(first.hash), span, matches);
        findAnchored(byLastWord.get(last.hash), span, matches);
      }
      lookup = new Lookup(span.hash(), List.copyOf(matches));
      recent[slot] = lookup;
    }
    return lookup.matches;
  }

  /** The longer the list, the more of it sounds like anything, and the less of it is said. */
  private float limitFor(SpanSound span) {
    if (hints.size() <= FEW) {
      return 0.42f;
    }
    float limit = Math.min(0.33f, CandidateSearch.limitFor(span.rarestZipf()));
    return hints.size() <= MANY ? limit : 0.8f * limit;
  }

  private static void findAnchored(
      @Nullable List<Target> targets, SpanSound span, List<Match> matches) {
    for (int i = 0; targets != null && targets.size() <= MAX_ANCHORED && i < targets.size(); i++) {
      float distance = span.distanceTo(targets.get(i), 0.38f);
      if (Float.isFinite(distance)) {
        matches.add(new Match(targets.get(i), distance));
      }
    }
  }
}
