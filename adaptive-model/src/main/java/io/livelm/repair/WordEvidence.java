package io.livelm.repair;

import static io.livelm.boosting.BoostedTrees.MISSING;
import static io.livelm.repair.RepairFeature.ANCHORS;
import static io.livelm.repair.RepairFeature.ANCHOR_RARITY;
import static io.livelm.repair.RepairFeature.COMPANION_RARITY;
import static io.livelm.repair.RepairFeature.CORRECTIONS_SINCE;
import static io.livelm.repair.RepairFeature.DOCUMENT_WORDS;
import static io.livelm.repair.RepairFeature.EXTRA_PHONES;
import static io.livelm.repair.RepairFeature.FIRST_PHONE_COST;
import static io.livelm.repair.RepairFeature.HEARD_COMMONEST_ZIPF;
import static io.livelm.repair.RepairFeature.HEARD_CORRECTED;
import static io.livelm.repair.RepairFeature.HEARD_LAST_USE;
import static io.livelm.repair.RepairFeature.HEARD_RAREST_ZIPF;
import static io.livelm.repair.RepairFeature.HEARD_UNIGRAM;
import static io.livelm.repair.RepairFeature.HEARD_USES;
import static io.livelm.repair.RepairFeature.HEARD_WITHIN_HINT;
import static io.livelm.repair.RepairFeature.HEARD_WORDS;
import static io.livelm.repair.RepairFeature.HINTS;
import static io.livelm.repair.RepairFeature.HINTS_MET;
import static io.livelm.repair.RepairFeature.HINTS_SHARING;
import static io.livelm.repair.RepairFeature.HINT_KIND;
import static io.livelm.repair.RepairFeature.INFLECTION;
import static io.livelm.repair.RepairFeature.KEEPS_A_WORD;
import static io.livelm.repair.RepairFeature.LAST_UNDONE;
import static io.livelm.repair.RepairFeature.METAPHONE_DISTANCE;
import static io.livelm.repair.RepairFeature.REVIEWED_SHARE;
import static io.livelm.repair.RepairFeature.SHARED_START;
import static io.livelm.repair.RepairFeature.SHARE_MADE;
import static io.livelm.repair.RepairFeature.SOUND_DISTANCE;
import static io.livelm.repair.RepairFeature.SOUND_DISTANCE_PER_PHONE;
import static io.livelm.repair.RepairFeature.SPELLING_DISTANCE;
import static io.livelm.repair.RepairFeature.SPELLING_DISTANCE_PER_LETTER;
import static io.livelm.repair.RepairFeature.TARGET_LAST_USE;
import static io.livelm.repair.RepairFeature.TARGET_PHONES;
import static io.livelm.repair.RepairFeature.TARGET_RAREST_ZIPF;
import static io.livelm.repair.RepairFeature.TARGET_SHARE;
import static io.livelm.repair.RepairFeature.TARGET_TYPED;
import static io.livelm.repair.RepairFeature.TARGET_UNDONE;
import static io.livelm.repair.RepairFeature.TARGET_UNIGRAM;
import static io.livelm.repair.RepairFeature.TARGET_USES;
import static io.livelm.repair.RepairFeature.TARGET_WORDS;
import static io.livelm.repair.RepairFeature.TIMES_KEPT;
import static io.livelm.repair.RepairFeature.TIMES_MADE;
import static io.livelm.repair.RepairFeature.TIMES_UNDONE;
import static io.livelm.repair.RepairFeature.UNKNOWN_ENGLISH;
import static io.livelm.repair.RepairFeature.VOCABULARY_SIZE;

import io.livelm.component.StaticModel;
import io.livelm.english.Phones;
import java.util.List;
import java.util.Locale;

/** Gathers the evidence about candidates that needs no scoring. */
@SuppressWarnings("ArrayRecordComponent")
record WordEvidence(
    StaticModel model, TextWords heard, HintIndex hints, RepairContext context, int[] withinHint) {

  void gather(Candidate candidate) {
    ofHints(candidate);
    ofLikeness(candidate);
    ofFrequencies(candidate);
    ofCorrections(candidate);
  }

  private void ofHints(Candidate candidate) {
    HintIndex.Entry hint = hints.entry(candidate.targetHash);
    candidate.hint = hint;
    candidate.set(HINTS, hint == null ? 100_000 : hints.size());
    candidate.set(HINT_KIND, hint == null ? 0 : hint.whole ? 2 : 1);
    float companion = 0;
    if (hint != null) {
      candidate.set(HINTS_SHARING, hint.hints);
      for (Word other : hint.companions) {
        if (!candidate.change.to().contains(other)
            && (context.lexicon.count(other) > 0 || isNear(other, candidate))) {
          companion = Math.max(companion, 8 - other.zipf);
        }
      }
    }
    candidate.set(COMPANION_RARITY, companion);
    float anchor = 0;
    int within = 0;
    for (int i = candidate.from; i < candidate.to; i++) {
      if (i < candidate.changeFrom() || i >= candidate.changeTo()) {
        anchor = Math.max(anchor, 8 - heard.words.get(i).zipf);
      } else {
        within = Math.max(within, withinHint[i]);
      }
    }
    candidate.set(ANCHORS, candidate.target.size() - candidate.change.to().size());
    candidate.set(ANCHOR_RARITY, anchor);
    candidate.set(HEARD_WITHIN_HINT, within);
  }

  private boolean isNear(Word word, Candidate candidate) {
    return heard
        .words
        .subList(Math.max(0, candidate.from - 20), Math.min(heard.size(), candidate.to + 20))
        .contains(word);
  }

  private static void ofLikeness(Candidate candidate) {
    List<Word> from = candidate.change.from();
    List<Word> to = candidate.change.to();
    int heardPhones = Similarity.phones(from);
    int targetPhones = Similarity.phones(to);
    candidate.set(SOUND_DISTANCE, candidate.soundDistance);
    candidate.set(
        SOUND_DISTANCE_PER_PHONE,
        candidate.soundDistance / Math.max(1, Math.max(heardPhones, targetPhones)));
    candidate.set(TARGET_PHONES, targetPhones);
    candidate.set(EXTRA_PHONES, heardPhones - targetPhones);
    byte[] heardStart = from.get(0).phones;
    byte[] targetStart = to.get(0).phones;
    boolean sounded = heardStart.length > 0 && targetStart.length > 0;
    candidate.set(FIRST_PHONE_COST, sounded ? Phones.cost(heardStart[0], targetStart[0]) : 1);

    String a = Similarity.letters(from);
    String b = Similarity.letters(to);
    int edits = Similarity.edits(a, b);
    int shared = Similarity.sharedStart(a, b);
    candidate.set(SPELLING_DISTANCE, edits);
    candidate.set(SPELLING_DISTANCE_PER_LETTER, (double) edits / Math.max(a.length(), b.length()));
    candidate.set(
        METAPHONE_DISTANCE, Similarity.edits(Similarity.metaphone(from), Similarity.metaphone(to)));
    candidate.set(SHARED_START, (double) shared / Math.min(a.length(), b.length()));
    candidate.set(INFLECTION, Similarity.inflects(a, b) ? 1 : Similarity.inflects(b, a) ? 2 : 0);
    candidate.set(HEARD_WORDS, from.size());
    candidate.set(TARGET_WORDS, to.size());
    candidate.set(KEEPS_A_WORD, candidate.change.keepsAWord() ? 1 : 0);
  }

  private void ofFrequencies(Candidate candidate) {
    Word from = rarest(candidate.change.from());
    Word to = rarest(candidate.change.to());
    float commonest = 0;
    for (Word word : candidate.change.from()) {
      commonest = Math.max(commonest, word.zipf);
    }
    DocumentLexicon lexicon = context.lexicon;
    int heardUses = lexicon.count(from);
    int targetUses = lexicon.count(to);
    candidate.set(HEARD_RAREST_ZIPF, from.zipf);
    candidate.set(HEARD_COMMONEST_ZIPF, commonest);
    candidate.set(TARGET_RAREST_ZIPF, to.zipf);
    candidate.set(HEARD_UNIGRAM, unigram(model, from));
    candidate.set(TARGET_UNIGRAM, unigram(model, to));
    candidate.set(HEARD_USES, heardUses);
    candidate.set(TARGET_USES, targetUses);
    candidate.set(HEARD_LAST_USE, heardUses == 0 ? 100_000 : lexicon.distance(from));
    candidate.set(TARGET_LAST_USE, targetUses == 0 ? 100_000 : lexicon.distance(to));
    candidate.set(TARGET_SHARE, (targetUses + 0.3) / (heardUses + targetUses + 1));
    StaticModel known = model;
    DocumentFit fit = lexicon.fit(hints, word -> unigram(known, word) != MISSING);
    candidate.set(UNKNOWN_ENGLISH, fit.unknownEnglish());
    candidate.set(HINTS_MET, candidate.hint == null ? MISSING : fit.hintsMet());
    candidate.set(DOCUMENT_WORDS, lexicon.words());
    candidate.set(VOCABULARY_SIZE, Math.min(2, model.vocabulary().size() / 5000));
  }

  private static Word rarest(List<Word> words) {
    Word rarest = words.get(0);
    for (Word word : words) {
      rarest = word.zipf < rarest.zipf ? word : rarest;
    }
    return rarest;
  }

  private static float unigram(StaticModel model, Word word) {
    int id = model.vocabulary().id(word.key);
    if (id < 0) {
      id = model.vocabulary().id(word.key.toUpperCase(Locale.ROOT));
    }
    return id < 0 ? MISSING : model.unigramLogProb(id);
  }

  private void ofCorrections(Candidate candidate) {
    Corrections corrections = context.corrections;
    int corrected = 0;
    int kept = 0;
    for (Corrections.Entry entry : corrections.from(Word.hashOf(candidate.change.from()))) {
      kept = Math.max(kept, entry.lesson.kept());
      if (entry.to.equals(candidate.change.to())) {
        candidate.lesson = entry.lesson;
      } else {
        corrected += entry.lesson.made();
      }
    }
    int typed = 0;
    int undone = 0;
    for (Corrections.Entry entry : corrections.to(Word.hashOf(candidate.change.to()))) {
      typed += entry.lesson.made();
      undone += entry.lesson.undone();
    }
    Lesson lesson = candidate.lesson;
    int made = lesson == null ? 0 : lesson.made();
    candidate.set(TIMES_MADE, made);
    candidate.set(TIMES_KEPT, lesson == null ? kept : lesson.kept());
    candidate.set(SHARE_MADE, made / (made + candidate.get(TIMES_KEPT) + corrected + 1));
    candidate.set(TIMES_UNDONE, lesson == null ? 0 : lesson.undone());
    candidate.set(LAST_UNDONE, lesson != null && lesson.lastUndone() ? 1 : 0);
    candidate.set(CORRECTIONS_SINCE, lesson == null ? MISSING : corrections.since(lesson));
    candidate.set(HEARD_CORRECTED, corrected);
    candidate.set(TARGET_TYPED, typed);
    candidate.set(TARGET_UNDONE, undone);
    candidate.set(
        REVIEWED_SHARE,
        (int) Math.min(4, 5 * corrections.reviewedWords() / (context.lexicon.words() + 1)));
  }
}
