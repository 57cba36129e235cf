package io.livelm.structured;

import io.livelm.text.Vocabulary;
import java.util.Arrays;

/** The parses of a sentence so far that have survived, each with its share (equation 15). */
final class Beam {
  /*
   * All that matters of a parse is its list of exposed heads. The lists share their tails: a head
   * is a record of its word, its tag, the head before it and how many there are up to it, the
   * sentence start not counted. Head 0 stands for none, and head 1 is the sentence start. A head
   * comes after the one before it, and the last `size` heads are the tops of the parses.
   */
  private static final int RECORD = 4;

  private int[] records = new int[0];
  private int heads;
  private double[] shares = new double[0];
  private int size;

  void startSentence(Grammar grammar) {
    heads = 0;
    size = 0;
    addHead(-1, -1, 0, -1);
    addParse(Vocabulary.START_ID, grammar.startTag(), 0, 1);
  }

  int size() {
    return size;
  }

  double share(int parse) {
    return shares[parse];
  }

  /** A parse's last exposed head. */
  int top(int parse) {
    return heads - size + parse;
  }

  int heads() {
    return heads;
  }

  int word(int head) {
    return records[RECORD * head];
  }

  int tag(int head) {
    return records[RECORD * head + 1];
  }

  int before(int head) {
    return records[RECORD * head + 2];
  }

  int height(int head) {
    return records[RECORD * head + 3];
  }

  /** Writes what the word predictor sees of a parse, and returns {@code out}. */
  int[] wordContext(int parse, Grammar grammar, int[] out) {
    int top = top(parse);
    return grammar.wordContext(word(top), tag(top), word(before(top)), tag(before(top)), out);
  }

  /**
   * Drops the parses, and the heads that are not needed.
   *
   * @param places has 1 for each head to keep and 0 for others, and gets their new numbers
   */
  void retain(int[] places) {
    for (int head = heads - 1; head > 0; head--) {
      places[before(head)] |= places[head];
    }
    int count = heads;
    heads = 1;
    size = 0;
    places[0] = 0;
    for (int head = 1; head < count; head++) {
      if (places[head] != 0) {
        places[head] = heads;
        addHead(word(head), tag(head), places[before(head)], height(head));
      }
    }
  }

  void addParse(int word, int tag, int before, double share) {
    addHead(word, tag, before, height(before) + 1);
    if (size == shares.length) {
      shares = Arrays.copyOf(shares, size + size / 2 + 8);
    }
    shares[size++] = share;
  }

  private void addHead(int word, int tag, int before, int height) {
    if (RECORD * heads == records.length) {
      records = Arrays.copyOf(records, RECORD * (heads + heads / 2 + 8));
    }
    int at = RECORD * heads++;
    records[at] = word;
    records[at + 1] = tag;
    records[at + 2] = before;
    records[at + 3] = height;
  }

  void copy(Beam other) {
    heads = other.heads;
    size = other.size;
    if (records.length < RECORD * heads) {
      records = new int[RECORD * heads];
    }
    if (shares.length < size) {
      shares = new double[size];
    }
    System.arraycopy(other.records, 0, records, 0, RECORD * heads);
    System.arraycopy(other.shares, 0, shares, 0, size);
  }
}
