package io.livelm.maxent;

import static io.livelm.maxent.ContextRows.CLASS_BITS;

import io.livelm.component.History;
import io.livelm.component.Scales;
import io.livelm.text.Corpus;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;

/** Finds which features each template has in a corpus, and lays them out with weights of zero. */
final class ContextCollector {
  private final Lexicon lexicon;
  private final Corpus corpus;
  private final int[] classOf;

  /** Each position's outcome, in the sense of {@link Lexicon#classOfOutcome}. */
  final int[] outcomes;

  ContextCollector(Lexicon lexicon, Corpus corpus) {
    this.lexicon = lexicon;
    this.corpus = corpus;
    classOf = new int[corpus.words().size()];
    Arrays.setAll(
        classOf,
        word ->
            word < lexicon.words
                ? lexicon.classOf[word]
                : Lexicon.classOfRare(corpus.words().word(word)));
    outcomes = new int[corpus.size()];
    int[] lastDocument = new int[classOf.length];
    Arrays.fill(lastDocument, -1);
    for (int document = 0; document < corpus.documents(); document++) {
      for (int i = corpus.start(document); i < corpus.end(document); i++) {
        int word = corpus.token(i);
        if (!lexicon.isRare(word)) {
          outcomes[i] = Lexicon.FIRST_ORDINARY + lexicon.memberOf[word];
        } else {
          outcomes[i] =
              classOf[word] - (lastDocument[word] == document ? 0 : Lexicon.FIRST_REPEATED);
        }
        lastDocument[word] = document;
      }
    }
  }

  /** Collects the contexts that occur at least {@code minCount} times. */
  ContextRows collect(Template template, int minCount) {
    long[] hashes = hashes(template);
    // Sorting by a hash's upper bits brings each context's positions together.
    int positionBits = Scales.octave(hashes.length);
    long[] order = new long[hashes.length];
    Arrays.setAll(order, i -> (hashes[i] >> positionBits << positionBits) | i);
    Arrays.sort(order);
    IntArrayList rows = IntArrayList.of(0, 0);
    LongArrayList contexts = new LongArrayList();
    IntArrayList starts = new IntArrayList();
    int[] followers = new int[hashes.length];
    int mask = (1 << positionBits) - 1;
    for (int from = 0, to = 0; from < order.length; from = to) {
      while (to < order.length && order[to] >> positionBits == order[from] >> positionBits) {
        to++;
      }
      if (to - from >= minCount) {
        for (int i = from; i < to; i++) {
          followers[i - from] = outcomes[(int) order[i] & mask];
        }
        contexts.add(hashes[(int) order[from] & mask]);
        starts.add(rows.size());
        appendRow(rows, followers, to - from, template.choosesWords);
      }
    }
    int[] table = new int[2 * (2 * contexts.size() + 1)];
    for (int i = 0; i < contexts.size(); i++) {
      int slot = ContextRows.slot(table, contexts.getLong(i));
      table[slot] = (int) contexts.getLong(i);
      table[slot + 1] = starts.getInt(i);
    }
    return new ContextRows(template, table, rows.toIntArray());
  }

  private long[] hashes(Template template) {
    long[] hashes = new long[corpus.size()];
    int[] recent = new int[2 * Template.REACH];
    for (int document = 0; document < corpus.documents(); document++) {
      for (int i = corpus.start(document) - Template.REACH; i < corpus.end(document); i++) {
        int place = i - corpus.start(document);
        if (place >= 0) {
          hashes[i] = template.hash(recent);
        }
        int word = place >= 0 ? corpus.token(i) : History.before(place);
        System.arraycopy(recent, 0, recent, 2, recent.length - 2);
        recent[0] = lexicon.symbol(word, classOf[word]);
        recent[1] = classOf[word];
      }
    }
    return hashes;
  }

  private void appendRow(IntArrayList rows, int[] followers, int count, boolean withWords) {
    Arrays.sort(followers, 0, count);
    int row = rows.size();
    rows.add(0);
    rows.add(Math.min(ContextRows.FREQUENCY_BUCKETS - 1, (Scales.octave(count) + 1) / 2));
    IntArrayList words = new IntArrayList();
    int lastClass = -1;
    for (int i = 0; i < count; i++) {
      if (i > 0 && followers[i] == followers[i - 1]) {
        continue;
      }
      int member = followers[i] - Lexicon.FIRST_ORDINARY;
      int wordClass = lexicon.classOfOutcome(followers[i]);
      if (wordClass != lastClass) {
        rows.size(rows.size() + 2);
        rows.set(row, rows.getInt(row) + 1);
        lastClass = wordClass;
      }
      if (withWords && lexicon.size(wordClass) > 1) {
        words.add(member - lexicon.firstMember[wordClass]);
        words.add(0);
      }
      rows.set(rows.size() - 2, (words.size() / 2) << CLASS_BITS | wordClass);
    }
    rows.addAll(words);
  }
}
