package io.livelm.adapt;

import io.livelm.text.Vocabulary;
import java.util.ArrayList;
import java.util.List;

/** Rebuilds a document as it was at an earlier position, from the tokens before that. */
public final class DocumentReplay {
  /** No document depends on more of its latest tokens than this. */
  public static final int REACH = 3 * Retention.SPAN;

  private DocumentReplay() {}

  /**
   * The document at {@code position}, with totals that count nothing. If {@code before} does not go
   * back as far as the document remembered, it is taken for the whole document.
   *
   * @param like a document that has the same model, profile and hints
   * @param before the tokens that end at {@code position}
   * @param blendMemory that of the {@link Checkpoint} there
   */
  public static Document at(
      Document like, long position, List<String> before, List<Float> blendMemory) {
    long start = position - before.size();
    long first = Retention.firstCounted(position);
    if (start < 0 || start > first * Chunk.SIZE) {
      return at(like, before.size(), before, blendMemory);
    }
    List<Chunk> chunks = new ArrayList<>();
    int from = (int) (first * Chunk.SIZE - start);
    for (; from + Chunk.SIZE <= before.size(); from += Chunk.SIZE) {
      String previous = from == 0 ? Vocabulary.END : before.get(from - 1);
      chunks.add(
          Chunk.of(first + chunks.size(), previous, before.subList(from, from + Chunk.SIZE)));
    }
    Document document = like.withWords(chunks);
    before.subList(from, before.size()).forEach(document::learn);
    document.resume(new Checkpoint(new Totals(position, 0, 0, 0), blendMemory));
    return document;
  }
}
