package io.livelm.events;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.objects.Object2ObjectLinkedOpenHashMap;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The most recently used documents that fit in a budget of heap. The latest is always kept. */
final class OpenDocuments {
  /*
   * From the live heap of default-recipe documents of earnings calls: 18 KB with one token, 260 KB
   * with 1,100, 1.8 MB with 8,300, and never over 3.8 MB, since a document forgets. A full profile
   * adds about 1 MB.
   */
  private static final long BYTES_WHEN_EMPTY = 20_000;
  private static final long BYTES_PER_TOKEN = 230;
  private static final long MOST_BYTES = 5_000_000;

  /* What repair adds. A list of hints and its indexes count once, however many documents share it. */
  private static final long BYTES_PER_REPAIRED_TOKEN = 60;
  private static final long BYTES_PER_LESSON = 600;
  private static final long BYTES_PER_HINT = 900;
  private static final long BYTES_PER_REPAIR_HINT = 2500;

  private record Weighed(OpenDocument document, long bytes, HintList hints) {}

  private record HintUse(int documents, long bytes) {}

  private final Map<HintList, HintUse> hintLists = new HashMap<>();

  private final Object2ObjectLinkedOpenHashMap<DocumentId, Weighed> documents =
      new Object2ObjectLinkedOpenHashMap<>();
  private final long budget;
  private long bytes;

  OpenDocuments(long budget) {
    this.budget = budget;
  }

  @Nullable OpenDocument get(DocumentId id) {
    Weighed entry = documents.get(id);
    return entry == null ? null : entry.document();
  }

  /** Makes {@code document} the most recent, at its present size. */
  void keep(OpenDocument document) {
    drop(document.id);
    Weighed entry = new Weighed(document, ownBytes(document), document.hints);
    documents.put(document.id, entry);
    bytes += entry.bytes;
    HintUse use = hintLists.get(entry.hints);
    if (use == null) {
      long each = document.repair == null ? BYTES_PER_HINT : BYTES_PER_REPAIR_HINT;
      use = new HintUse(0, each * entry.hints.entries().size());
      bytes += use.bytes;
    }
    hintLists.put(entry.hints, new HintUse(use.documents + 1, use.bytes));
    while (bytes > budget && documents.size() > 1) {
      drop(documents.firstKey());
    }
  }

  private static long ownBytes(OpenDocument document) {
    // The footprint counts four tokens for each hint.
    long tokens = Math.max(0, document.learned.footprint() - 4L * document.hints.entries().size());
    long scoring = Math.min(MOST_BYTES, BYTES_WHEN_EMPTY + tokens * BYTES_PER_TOKEN);
    return document.repair == null
        ? scoring
        : scoring
            + scoring * BYTES_PER_REPAIRED_TOKEN / BYTES_PER_TOKEN
            + BYTES_PER_LESSON * document.repair.corrections().size();
  }

  void drop(DocumentId id) {
    Weighed entry = documents.remove(id);
    if (entry != null) {
      bytes -= entry.bytes;
      HintUse use = requireNonNull(hintLists.remove(entry.hints));
      if (use.documents == 1) {
        bytes -= use.bytes;
      } else {
        hintLists.put(entry.hints, new HintUse(use.documents - 1, use.bytes));
      }
    }
  }
}
