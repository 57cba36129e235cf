package io.livelm.events;

import io.livelm.adapt.Checkpoint;
import io.livelm.adapt.Chunk;
import io.livelm.adapt.Document;
import io.livelm.adapt.LanguageModel;
import io.livelm.adapt.Totals;
import io.livelm.avro.DocumentHead;
import io.livelm.avro.Event;
import io.livelm.avro.JournalEntry;
import io.livelm.events.ChunkStore.Span;
import io.livelm.events.Storage.Store;
import java.util.EnumSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Saves documents at one write an event or fewer, and opens them exactly as they were. */
final class DocumentStore {
  /*
   *   position 0                       folded                              now
   *   | chunk | chunk | chunk | chunk |
   *                               | page  | page  |  page   | page  | page  |
   *
   * An event appends a journal entry. Once the journal is FOLD_LAG tokens past the end of a chunk,
   * that chunk is stored and the pages before its end are deleted. The head says which chunks
   * and pages exist. It is rewritten only on a fold, on a document's first and last event, and
   * for an event without tokens, which would otherwise lengthen the journal and never be folded.
   * So pages may be newer than the head, never older, and opening reads on until one is missing.
   */

  /** This many of the latest tokens stay in the journal, where a correction can reach them. */
  static final int FOLD_LAG = 1024;

  private static final long HEAD = 0;

  private final LanguageModel model;
  private final StoreTable<DocumentHead> heads;

  private final ChunkStore chunks;
  private final Storage storage;
  final Journal journal;
  final Profiles profiles;
  final HintStore hints;
  final RepairStore repairs;

  DocumentStore(LanguageModel model, Storage storage) {
    this.model = model;
    this.heads = new StoreTable<>(storage, Store.DOCUMENTS, DocumentHead.class);
    this.journal = new Journal(storage);
    this.chunks = new ChunkStore(storage);
    this.storage = storage;
    this.profiles = new Profiles(storage);
    this.hints = new HintStore(model, storage);
    this.repairs = new RepairStore(storage);
  }

  /** Reads a document. One that is unknown or closed comes back as its empty next generation. */
  OpenDocument open(DocumentId id) throws Refusal {
    DocumentHead head = heads.get(id, HEAD);
    if (head == null || head.getClosed() || !head.getBegun()) {
      return fromHead(id, head, model.newDocument());
    }
    OpenDocument document =
        fromHead(id, head, model.restore(profiles.get(id), chunks.read(id, folded(head))));
    replayJournal(document);
    document.hints = hints.get(id);
    document.useHintsOf(document.segments);
    return document;
  }

  /** A document without its words, which is enough to close it if they cannot be read. */
  OpenDocument readHead(DocumentId id) {
    return fromHead(id, heads.get(id, HEAD), model.newDocument());
  }

  private static Span folded(DocumentHead head) {
    return new Span(head.getFirstCounted(), head.getFirstInHistory(), head.getChunks());
  }

  private static OpenDocument fromHead(
      DocumentId id, @Nullable DocumentHead head, Document learned) {
    if (head == null) {
      return OpenDocument.first(id, learned);
    }
    AcceptedSeqs seqs = new AcceptedSeqs(head.getSeqs(), head.getLastPart());
    if (head.getClosed()) {
      return new OpenDocument(id, head.getGeneration() + 1, seqs, learned);
    }
    OpenDocument document = new OpenDocument(id, head.getGeneration(), seqs, learned);
    document.folded = folded(head);
    document.firstPage = head.getFirstPage();
    document.segments = head.getSegments();
    document.heardBy = head.getHeardBy();
    document.silentEnds = new SilentEnds(head.getSilentEnds(), head.getCorrectableFrom());
    document.begun = head.getBegun();
    document.stored = true;
    return document;
  }

  /** The open documents of a user, or those of them that have begun. */
  List<DocumentId> openDocuments(String user, boolean onlyBegun) {
    return storage.keys(Store.DOCUMENTS, DocumentId.storePrefix(user)).stream()
        .map(DocumentId::ofStoreKey)
        .filter(
            id -> {
              DocumentHead head = headIfOpen(id);
              return head != null && (head.getBegun() || !onlyBegun);
            })
        .toList();
  }

  @Nullable DocumentHead headIfOpen(DocumentId id) {
    DocumentHead head = heads.get(id, HEAD);
    return head == null || head.getClosed() ? null : head;
  }

  /** Takes back {@code segment} and every final after it. The head is still to be written. */
  void rewind(OpenDocument document, Correction plan, long segment) {
    journal.dropAfter(document, plan.before().position());
    document.silentEnds.removeFrom(segment);
    document.learned.resume(plan.before());
    document.health = plan.health().withLoopsOf(document.learned);
  }

  private void replayJournal(OpenDocument document) throws Refusal {
    long folded = document.learned.position();
    Checkpoint checkpoint = Checkpoint.START;
    List<JournalEntry> page;
    while ((page = journal.page(document.id, document.nextPage())) != null) {
      for (JournalEntry entry : page) {
        // The oldest page may start within the folded chunks.
        if (Journal.endOf(entry) >= folded) {
          replay(document, entry);
          checkpoint = checkpointOf(entry);
        }
      }
      document.pageEnds.enqueue(checkpoint.position());
    }
    if (checkpoint.position() != document.learned.position()) {
      throw journal.incomplete();
    }
    document.learned.resume(checkpoint);
    document.health = document.health.withLoopsOf(document.learned);
  }

  private void replay(OpenDocument document, JournalEntry entry) throws Refusal {
    List<String> words = entry.getWords();
    long unread = Journal.endOf(entry) - document.learned.position();
    if (unread < 0 || unread > words.size()) {
      throw journal.incomplete();
    }
    words.subList(words.size() - (int) unread, words.size()).forEach(document.learned::learn);
    document.health = DocumentHealth.of(entry);
    document.segments = Math.max(document.segments, entry.getSegment() + 1);
    if (entry.getSeq() != null) {
      document.seqs.add(entry.getSeq(), entry.getPart());
    }
  }

  /** Saves the final that {@code document} has just counted and learned. */
  void append(
      OpenDocument document,
      Event event,
      long segment,
      List<String> tokens,
      boolean ends,
      long timestamp) {
    if (tokens.isEmpty() && ends) {
      document.silentEnds.add(segment);
    } else if (!tokens.isEmpty()) {
      Checkpoint checkpoint = document.learned.checkpoint();
      Totals totals = checkpoint.totals();
      journal.append(
          document,
          new JournalEntry(
              event.getSeq(),
              event.getPart(),
              segment,
              timestamp,
              tokens,
              totals.tokens(),
              totals.oovs(),
              totals.logProb(),
              totals.staticLogProb(),
              checkpoint.blendMemory(),
              document.health.sums(),
              document.health.alerts()));
    }
    boolean folded = fold(document);
    if (folded || tokens.isEmpty()) {
      writeHead(document, timestamp);
    }
  }

  private boolean fold(OpenDocument document) {
    long before = document.folded.end();
    while (document.learned.position() >= document.folded.position() + Chunk.SIZE + FOLD_LAG) {
      Chunk next = document.learned.chunk(document.folded.end());
      document.folded = chunks.append(document.id, document.folded, next);
    }
    if (document.folded.end() == before) {
      return false;
    }
    journal.dropBefore(document, document.folded.position());
    return true;
  }

  /** Deletes a document's words, and leaves a marker by which repeats are still known. */
  void close(OpenDocument document, long timestamp) {
    journal.dropAll(document);
    chunks.delete(document.id, document.folded);
    if (document.begun) {
      profiles.delete(document.id);
      repairs.delete(document.id);
    }
    if (document.begun && !document.hints.entries().isEmpty()) {
      hints.delete(document.id);
    }
    writeHead(document, true, timestamp);
  }

  /** Closes a document whose journal has holes, so that only a search finds all of its entries. */
  void closeDamaged(OpenDocument document, long timestamp) {
    storage
        .keys(Store.JOURNAL, document.id.storeKey())
        .forEach(key -> storage.delete(Store.JOURNAL, key));
    hints.delete(document.id);
    close(document, timestamp);
  }

  /**
   * Deletes every word that the stores have of a user. Only the markers of closed documents stay.
   */
  void deleteWordsOf(String user) {
    for (Store store : EnumSet.complementOf(EnumSet.of(Store.DOCUMENTS))) {
      storage.keys(store, DocumentId.storePrefix(user)).forEach(key -> storage.delete(store, key));
    }
  }

  /** Deletes the marker of a closed generation, unless a later one has taken its place. */
  boolean forget(DocumentId id, int generation) {
    DocumentHead head = heads.get(id, HEAD);
    boolean isMarker = head != null && head.getClosed() && head.getGeneration() == generation;
    if (isMarker) {
      heads.delete(id, HEAD, HEAD + 1);
    }
    return isMarker;
  }

  void writeHead(OpenDocument document, long timestamp) {
    writeHead(document, false, timestamp);
    document.stored = true;
  }

  private void writeHead(OpenDocument document, boolean closed, long timestamp) {
    journal.flush(document.id);
    heads.put(
        document.id,
        HEAD,
        DocumentHead.newBuilder()
            .setGeneration(document.generation)
            .setClosed(closed)
            .setTimestamp(timestamp)
            .setHeardBy(document.heardBy)
            .setSegments(document.segments)
            .setSeqs(document.seqs.ranges())
            .setLastPart(document.seqs.lastPart())
            .setBegun(document.begun)
            .setSilentEnds(closed ? List.of() : document.silentEnds.segments())
            .setCorrectableFrom(document.silentEnds.coveredFrom())
            .setFirstPage(document.firstPage)
            .setFirstCounted(document.folded.firstCounted())
            .setFirstInHistory(document.folded.firstInHistory())
            .setChunks(document.folded.end())
            .build());
  }

  static Checkpoint checkpointOf(JournalEntry entry) {
    return new Checkpoint(
        new Totals(
            entry.getTokens(), entry.getOovs(), entry.getLogProb(), entry.getStaticLogProb()),
        List.copyOf(entry.getBlendMemory()));
  }
}
