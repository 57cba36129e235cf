package io.livelm.experiments.bench;

import io.livelm.avro.Event;
import io.livelm.avro.Kind;
import io.livelm.text.Corpus;
import io.livelm.text.Vocabulary;
import java.util.ArrayList;
import java.util.List;

/** A corpus's documents as events, all being spoken at once: an event of each in turn. */
final class InterleavedEvents {
  private final Corpus corpus;
  private int taken;

  InterleavedEvents(Corpus corpus) {
    this.corpus = corpus;
  }

  int tokens() {
    return corpus.size();
  }

  /** The events of new documents. An event's sentence end does not count among its words. */
  List<Event> events(int wordsAnEvent) {
    taken++;
    List<Event> events = new ArrayList<>();
    int[] next = new int[corpus.documents()];
    for (long seq = 0, open = next.length; open > 0; seq++) {
      for (int document = 0; document < next.length; document++) {
        int at = corpus.start(document) + next[document];
        if (at < corpus.end(document)) {
          int end = endOfEvent(at, corpus.end(document), wordsAnEvent);
          next[document] += end - at;
          boolean last = end == corpus.end(document);
          open -= last ? 1 : 0;
          events.add(
              Event.newBuilder()
                  .setDocument("take-" + taken + "-" + document)
                  .setSeq(seq)
                  .setKind(last ? Kind.END : Kind.FINAL)
                  .setText(text(at, end))
                  .setEndOfSentence(corpus.token(end - 1) == Vocabulary.END_ID)
                  .build());
        }
      }
    }
    return events;
  }

  private int endOfEvent(int from, int limit, int words) {
    int at = from;
    for (int left = words;
        at < limit && (left > 0 || corpus.token(at) == Vocabulary.END_ID);
        at++) {
      left -= corpus.token(at) == Vocabulary.END_ID ? 0 : 1;
    }
    return at;
  }

  private String text(int from, int to) {
    StringBuilder text = new StringBuilder();
    for (int at = from; at < to; at++) {
      int token = corpus.token(at);
      text.append(token == Vocabulary.END_ID ? "\n" : corpus.words().word(token) + " ");
    }
    return text.toString().strip();
  }
}
