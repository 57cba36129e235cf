package io.livelm.adapt;

/**
 * How much of its past a document remembers. It forgets a span of {@value #SPAN} tokens at a time,
 * at fixed positions, so what it remembers never depends on when it was stored or restored. The
 * history holds the current span and the one before; the count caches hold one more.
 */
public final class Retention {
  /** The tokens in a span. */
  public static final int SPAN = 32 * Chunk.SIZE;

  /** How far {@link Document#resume} can go back from the furthest position reached. */
  public static final int MAX_REWIND = SPAN;

  private Retention() {}

  /** The first chunk whose counts a document at {@code position} remembers. */
  public static long firstCounted(long position) {
    return firstChunk(position / SPAN - 2);
  }

  /** The first chunk whose tokens a document at {@code position} remembers in order. */
  public static long firstInHistory(long position) {
    return firstChunk(position / SPAN - 1);
  }

  private static long firstChunk(long span) {
    return Math.max(0, span) * (SPAN / Chunk.SIZE);
  }
}
