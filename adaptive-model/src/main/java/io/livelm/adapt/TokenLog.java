package io.livelm.adapt;

import io.livelm.text.Vocabulary;
import java.util.ArrayList;
import java.util.List;

/**
 * A document's remembered words, as text. It keeps a span more than {@link Retention} asks for, so
 * that the document can be rewound across a point where it forgot.
 */
final class TokenLog {
  /** Consecutive chunks. A chunk is counted only when somebody needs it. */
  private final List<Chunk> counted = new ArrayList<>();

  /** The tokens after the last counted chunk. */
  private final List<String> tail = new ArrayList<>();

  private long tailStart;

  TokenLog(List<Chunk> chunks) {
    for (Chunk chunk : chunks) {
      if (!counted.isEmpty() && chunk.index() * Chunk.SIZE != tailStart) {
        throw new IllegalArgumentException("chunk " + tailStart / Chunk.SIZE + " is missing");
      }
      counted.add(chunk);
      tailStart = (chunk.index() + 1) * Chunk.SIZE;
    }
  }

  long position() {
    return tailStart + tail.size();
  }

  void add(String token) {
    tail.add(token);
  }

  /** The tokens that follow {@link #remembered}. */
  List<String> tail() {
    return tail;
  }

  /** The counted chunks that a document at this position remembers, as much of each as it does. */
  List<Chunk> remembered() {
    if (Retention.firstInHistory(position()) > 0) {
      // The history's first chunk too: its first bigram begins with a token outside the history.
      countUpTo(Retention.firstInHistory(position()) + 1);
    }
    List<Chunk> chunks = new ArrayList<>();
    for (long i = Retention.firstCounted(position()); i < tailStart / Chunk.SIZE; i++) {
      chunks.add(i < Retention.firstInHistory(position()) ? chunk(i).withoutHistory() : whole(i));
    }
    return chunks;
  }

  /** All that is remembered, with the tail as a last chunk of any length. */
  List<Chunk> everything() {
    countUpTo(position() / Chunk.SIZE);
    List<Chunk> chunks = remembered();
    chunks.add(Chunk.of(tailStart / Chunk.SIZE, beforeTail(), tail));
    return chunks;
  }

  private String beforeTail() {
    return tailStart == 0
        ? Vocabulary.END
        : whole(tailStart / Chunk.SIZE - 1).history().get(Chunk.SIZE - 1);
  }

  Chunk chunk(long index) {
    countUpTo(index + 1);
    long first = tailStart / Chunk.SIZE - counted.size();
    if (index < first) {
      throw new IllegalArgumentException("chunk " + index + " is no longer remembered");
    }
    return counted.get((int) (index - first));
  }

  private Chunk whole(long index) {
    Chunk chunk = chunk(index);
    if (chunk.history().size() != Chunk.SIZE) {
      throw new IllegalArgumentException("the history of chunk " + index + " is missing");
    }
    return chunk;
  }

  private void countUpTo(long end) {
    if (end * Chunk.SIZE > position()) {
      throw new IllegalArgumentException("chunk " + (end - 1) + " is not complete");
    }
    while (tailStart < end * Chunk.SIZE) {

      List<String> tokens = tail.subList(0, Chunk.SIZE);
      counted.add(Chunk.of(tailStart / Chunk.SIZE, beforeTail(), tokens));
      tokens.clear();
      tailStart += Chunk.SIZE;
    }
  }

  /** Drops the tokens from {@code position} on. */
  void truncate(long position) {
    while (tailStart > position) {
      tail.addAll(0, whole(tailStart / Chunk.SIZE - 1).history());
      counted.remove(counted.size() - 1);
      tailStart -= Chunk.SIZE;
    }
    tail.subList((int) (position - tailStart), tail.size()).clear();
  }

  /** Drops what no rewind from here could need. */
  void forgetOldest() {
    long earliest = Math.max(0, position() - Retention.MAX_REWIND);
    counted.removeIf(chunk -> chunk.index() < Retention.firstCounted(earliest));
  }
}
