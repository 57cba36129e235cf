package io.livelm.events;

import static java.util.Objects.requireNonNull;

import io.livelm.avro.JournalEntry;
import io.livelm.avro.JournalPage;
import io.livelm.events.Storage.Store;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Each document's latest finals, in numbered pages. A page is written once, when it is full or is
 * flushed, so the events of one transaction can share a write.
 */
final class Journal {
  private static final int TOKENS_A_PAGE = 128;

  private static final class OpenPage {
    final long number;
    final List<JournalEntry> entries = new ArrayList<>();
    int tokens;

    OpenPage(long number) {
      this.number = number;
    }
  }

  private final StoreTable<JournalPage> pages;
  private final Map<DocumentId, OpenPage> unwritten = new HashMap<>();

  Journal(Storage storage) {
    pages = new StoreTable<>(storage, Store.JOURNAL, JournalPage.class);
  }

  void append(OpenDocument document, JournalEntry entry) {
    OpenPage page = unwritten.get(document.id);
    if (page == null) {
      page = new OpenPage(document.nextPage());
      unwritten.put(document.id, page);
    } else {
      document.pageEnds.dequeueLastLong();
    }
    page.entries.add(entry);
    page.tokens += entry.getWords().size();
    document.pageEnds.enqueue(endOf(entry));
    if (page.tokens >= TOKENS_A_PAGE) {
      flush(document.id);
    }
  }

  static long endOf(JournalEntry entry) {
    return entry.getTokens() + entry.getOovs();
  }

  void flush(DocumentId id) {
    OpenPage page = unwritten.remove(id);
    if (page != null) {
      write(id, page);
    }
  }

  void flush() {
    if (!unwritten.isEmpty()) {
      unwritten.forEach(this::write);
      unwritten.clear();
    }
  }

  private void write(DocumentId id, OpenPage page) {
    pages.put(id, page.number, new JournalPage(page.entries));
  }

  /** The entries of a page, or null if there is no such page. */
  @Nullable List<JournalEntry> page(DocumentId id, long number) {
    flush(id);
    JournalPage page = pages.get(id, number);
    return page == null ? null : page.getEntries();
  }

  List<JournalEntry> entries(OpenDocument document) throws Refusal {
    flush(document.id);
    List<JournalEntry> entries = new ArrayList<>();
    for (long number = document.firstPage; number < document.nextPage(); number++) {
      entries.addAll(pages.require(document.id, number).getEntries());
    }
    return entries;
  }

  /** Drops the entries that end after {@code position}. */
  void dropAfter(OpenDocument document, long position) {
    List<JournalEntry> dropped = List.of();
    while (!document.pageEnds.isEmpty() && document.pageEnds.lastLong() > position) {
      document.pageEnds.dequeueLastLong();
      dropped = requireNonNull(page(document.id, document.nextPage()));
      pages.delete(document.id, document.nextPage(), document.nextPage() + 1);
    }
    dropped.stream()
        .filter(each -> endOf(each) <= position)
        .forEach(each -> append(document, each));
  }

  /** Drops the pages that end before {@code position}. One that ends there holds its checkpoint. */
  void dropBefore(OpenDocument document, long position) {
    long oldest = document.firstPage;
    while (document.pageEnds.firstLong() < position) {
      document.pageEnds.dequeueLong();
      document.firstPage++;
    }
    pages.delete(document.id, oldest, document.firstPage);
  }

  void dropAll(OpenDocument document) {
    unwritten.remove(document.id);
    pages.delete(document.id, document.firstPage, document.nextPage());
  }

  Refusal incomplete() {
    return pages.incomplete();
  }
}
