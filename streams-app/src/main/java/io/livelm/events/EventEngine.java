package io.livelm.events;

import static java.util.Objects.requireNonNull;

import io.livelm.adapt.CacheHits;
import io.livelm.adapt.Checkpoint;
import io.livelm.adapt.LanguageModel;
import io.livelm.adapt.Profile;
import io.livelm.avro.DocumentHead;
import io.livelm.avro.Event;
import io.livelm.avro.Kind;
import io.livelm.avro.Scope;
import io.livelm.avro.ScoredWord;
import io.livelm.avro.Scores;
import io.livelm.monitoring.Thresholds;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Applies events to documents and answers them. Belongs to one thread.
 *
 * <p>An engine keeps recent documents on the heap, and trusts that nothing else changes its
 * storage. If the storage is rolled back, the engine must be thrown away.
 *
 * <p>Each kind of event is handled in the same order: first all that can refuse it, then {@link
 * #accept}, and only then any change. Skipping a record is no rollback.
 */
public final class EventEngine {
  private final LanguageModel model;
  private final DocumentStore store;
  private final OpenDocuments onHeap;
  private final ScoresFactory answers;
  private final Users users;
  private final @Nullable Thresholds thresholds;
  private final Consumer<DocumentUpdate> monitor;
  private boolean holdsWrites;

  /**
   * Creates an engine that holds about {@code heapBytes} of documents. With {@code explain}, each
   * word lists its components, and an answer may be larger than {@link Limits#RECORD_BYTES}.
   */
  public EventEngine(LanguageModel model, Storage storage, long heapBytes, boolean explain) {
    this(model, storage, heapBytes, explain, update -> {});
  }

  /** {@code monitor} gets a reading of each document that an event changes, before the answer. */
  public EventEngine(
      LanguageModel model,
      Storage storage,
      long heapBytes,
      boolean explain,
      Consumer<DocumentUpdate> monitor) {
    this.thresholds = Thresholds.of(model);
    this.monitor = monitor;
    this.model = model;
    this.store = new DocumentStore(model, storage);
    this.onHeap = new OpenDocuments(heapBytes);
    this.users = new Users(model, store);
    this.answers = new ScoresFactory(model, explain);
  }

  /**
   * Lets finals wait on the heap, so that a document's share one write. Returns what writes them,
   * which must run before their answers are committed.
   */
  public Runnable holdWrites() {
    holdsWrites = true;
    return store.journal::flush;
  }

  /** Applies an event that {@link EventDecoder} or {@link EventFiles} gave. */
  public Outcome apply(Event event, long timestamp) throws Refusal {
    OpenDocument document = open(DocumentId.of(event));
    Long seq = event.getSeq();
    if (seq != null && document.seqs.contains(seq, event.getPart())) {
      return new Outcome.Repeat();
    }
    if (seq != null && seq < document.seqs.last()) {
      throw new Refusal("seq " + seq + " is late: the document is at " + document.seqs.last());
    }
    boolean afterGap = seq != null && document.seqs.leavesGap(seq);
    List<Scores> closed = new ArrayList<>();
    DocumentHealth before = document.health;
    Scores.Builder answer =
        switch (event.getKind()) {
          case FINAL, END -> learn(event, timestamp, document);
          case PARTIAL -> partial(event, timestamp, document);
          case CORRECTION -> correct(event, timestamp, document);
          case HINTS -> hint(event, timestamp, document);
          case ERASE -> erase(event, timestamp, document, closed);
          case UNKNOWN -> throw new IllegalArgumentException("an event that was never checked");
        };
    if (!holdsWrites) {
      store.journal.flush();
    }
    Scores scores = answer.build();
    // Hints for a user may name a document that does not exist, and so would never be closed.
    if (event.getKind() == Kind.END
        || (document.stored && event.getKind() != Kind.PARTIAL && event.getKind() != Kind.ERASE)) {
      report(scores, before, document);
    }
    return new Outcome.Scored(scores, afterGap, closed);
  }

  private Scores report(Scores scores, DocumentHealth before, OpenDocument document) {
    int hits =
        scores.getKind() == Kind.CORRECTION
            ? 0
            : CacheHits.amongLast(scores.getWords().size(), document.learned);
    monitor.accept(new DocumentUpdate(scores, before, document.health, hits, thresholds));
    return scores;
  }

  /** Removes the marker that closing this generation left, and says whether it was still there. */
  public boolean forget(DocumentId id, int generation) {
    return store.forget(id, generation);
  }

  /**
   * Notes that a document had an event at {@code now}, if it is open. The note covers {@code slack}
   * more milliseconds, in which further ones cost no write. Says whether this is its first.
   */
  public boolean noteHeard(DocumentId id, long now, long slack) {
    OpenDocument document = onHeap.get(id);
    if (document == null && store.headIfOpen(id) != null) {
      document = openIfWhole(id).orElse(null);
    }
    if (document == null || now <= document.heardBy) {
      return false;
    }
    boolean first = document.heardBy == 0;
    document.heardBy = now + slack;
    store.writeHead(document, now);
    return first;
  }

  /** The time after which this generation has had no event, if it is still open. */
  public OptionalLong heardBy(DocumentId id, int generation) {
    DocumentHead head = store.headIfOpen(id);
    return head == null || head.getGeneration() != generation
        ? OptionalLong.empty()
        : OptionalLong.of(head.getHeardBy());
  }

  /** Closes an open document as an END would. One that is damaged closes without teaching. */
  public Scores close(DocumentId id, long timestamp) {
    Event end = Event.newBuilder().setKind(Kind.END).build();
    try {
      OpenDocument document = open(id);
      DocumentHealth before = document.health;
      return report(learn(end, timestamp, document).build(), before, document);
    } catch (Refusal incomplete) {
      OpenDocument document = store.readHead(id);
      store.closeDamaged(document, timestamp);
      return report(answers.to(end, timestamp, document).build(), document.health, document);
    }
  }

  private Scores.Builder learn(Event event, long timestamp, OpenDocument document) throws Refusal {
    Profile profile = users.prime(document);
    Utterance utterance = Utterance.of(event, model, document.learned);
    accept(event, document);
    boolean closes = event.getKind() == Kind.END;
    boolean numbered =
        !closes
            || event.getText() != null
            || event.getAlternatives() != null
            || event.getWords() != null;
    Long segment = numbered ? Long.valueOf(document.segments++) : null;
    List<String> tokens = utterance.tokensIn(document.learned);
    List<ScoredWord> words = answers.score(document.learned, tokens, utterance.times());
    document.health = document.health.after(words, thresholds);
    if (closes) {
      users.teach(document);
      store.close(document, timestamp);
      onHeap.drop(document.id);
    } else {
      users.begin(document, profile, timestamp);
      store.append(document, event, document.segments - 1, tokens, utterance.ends(), timestamp);
      onHeap.keep(document);
    }
    return answers
        .to(event, timestamp, document)
        .setSegment(segment)
        .setWords(words)
        .setAlternatives(utterance.ranking());
  }

  private Scores.Builder partial(Event event, long timestamp, OpenDocument document)
      throws Refusal {
    users.prime(document);
    Utterance utterance = Utterance.of(event, model, document.learned);
    acceptWithoutWords(event, timestamp, document);
    Checkpoint before = document.learned.checkpoint();
    List<ScoredWord> words =
        answers.score(document.learned, utterance.tokensIn(document.learned), utterance.times());
    document.learned.resume(before);
    return answers
        .to(event, timestamp, document)
        .setSegment(document.segments)
        .setWords(words)
        .setAlternatives(utterance.ranking());
  }

  /** Goes back to just before the final, and says the new text and all that followed once more. */
  private Scores.Builder correct(Event event, long timestamp, OpenDocument document)
      throws Refusal {
    long segment = requireNonNull(event.getSegment());
    Correction plan = Correction.plan(document, store.journal.entries(document), segment);
    Utterance text = Utterance.of(event, model, document.learned);
    accept(event, document);
    store.rewind(document, plan, segment);
    plan.finals()
        .put(
            segment,
            new Utterance(text.words(), text.ends() || plan.ended(segment), text.times(), null));
    List<ScoredWord> corrected = List.of();
    for (Map.Entry<Long, Utterance> each : plan.finals().entrySet()) {
      document.useHintsOf(each.getKey());
      Utterance utterance = each.getValue();
      List<String> tokens = utterance.tokensIn(document.learned);
      List<ScoredWord> words = answers.score(document.learned, tokens, utterance.times());
      document.health = document.health.after(words, thresholds);
      corrected = each.getKey() == segment ? words : corrected;
      store.append(document, event, each.getKey(), tokens, utterance.ends(), timestamp);
    }
    document.useHintsOf(document.segments);
    store.writeHead(document, timestamp);
    onHeap.keep(document);
    return answers.to(event, timestamp, document).setSegment(segment).setWords(corrected);
  }

  private Scores.Builder hint(Event event, long timestamp, OpenDocument document) throws Refusal {
    List<String> phrases = HintList.phrasesOf(event, model);
    if (event.getScope() == Scope.DOCUMENT) {
      accept(event, document);
      users.begin(document, users.prime(document), timestamp);
      store.writeHead(document, timestamp);
      addHints(document, phrases);
    } else {
      acceptWithoutWords(event, timestamp, document);
      for (DocumentId id : users.addHints(requireNonNull(event.getUser()), phrases)) {
        openIfWhole(id).ifPresent(other -> addHints(other, phrases));
      }
    }
    return answers.to(event, timestamp, document);
  }

  private void addHints(OpenDocument document, List<String> phrases) {
    document.hints = document.hints.plus(phrases, document.segments);
    document.useHintsOf(document.segments);
    store.hints.put(document.id, document.hints);
    onHeap.keep(document);
  }

  /** Closes the user's documents, so that they teach nothing, and deletes the profile. */
  private Scores.Builder erase(
      Event event, long timestamp, OpenDocument named, List<Scores> closed) {
    String user = requireNonNull(event.getUser());
    accept(event, named);
    Event end = Event.newBuilder().setKind(Kind.END).build();
    for (DocumentId id : store.openDocuments(user, false)) {
      OpenDocument document =
          id.equals(named.id) ? named : openIfWhole(id).orElseGet(() -> store.readHead(id));
      store.close(document, timestamp);
      onHeap.drop(id);
      closed.add(report(answers.to(end, timestamp, document).build(), document.health, document));
    }
    if (!named.stored && event.getSeq() != null) {
      store.close(named, timestamp); // A marker, by which this event is known if it is sent again.
    }
    onHeap.drop(named.id);
    store.deleteWordsOf(user);
    return answers.to(event, timestamp, named);
  }

  private static void accept(Event event, OpenDocument document) {
    if (event.getSeq() != null) {
      document.seqs.add(event.getSeq(), event.getPart());
    }
  }

  /** Such an event leaves nothing in its document but its number, if it has one. */
  private void acceptWithoutWords(Event event, long timestamp, OpenDocument document) {
    if (event.getSeq() != null) {
      accept(event, document);
      store.writeHead(document, timestamp);
    }
    if (document.stored) {
      onHeap.keep(document);
    }
  }

  /** For an event about the user, which one damaged document must not hold up. */
  private Optional<OpenDocument> openIfWhole(DocumentId id) {
    try {
      return Optional.of(open(id));
    } catch (Refusal incomplete) {
      return Optional.empty();
    }
  }

  private OpenDocument open(DocumentId id) throws Refusal {
    OpenDocument document = onHeap.get(id);
    if (document == null) {
      document = store.open(id);
      if (document.stored) {
        onHeap.keep(document);
      }
    }
    return document;
  }
}
