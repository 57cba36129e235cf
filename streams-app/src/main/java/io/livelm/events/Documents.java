package io.livelm.events;

import io.livelm.adapt.LanguageModel;
import io.livelm.avro.Event;
import java.util.Optional;

/** One engine's documents, wherever they are: on the heap if they fit, and always in the stores. */
final class Documents {
  final DocumentStore store;
  final OpenDocuments onHeap;
  final Users users;

  Documents(LanguageModel model, Storage storage, long heapBytes) {
    store = new DocumentStore(model, storage);
    onHeap = new OpenDocuments(heapBytes);
    users = new Users(model, store);
  }

  OpenDocument open(DocumentId id) throws Refusal {
    OpenDocument document = onHeap.get(id);
    if (document == null) {
      document = store.open(id);
      if (document.stored) {
        onHeap.keep(document);
      }
    }
    return document;
  }

  /** For work that one damaged document must not hold up. */
  Optional<OpenDocument> openIfWhole(DocumentId id) {
    try {
      return Optional.of(open(id));
    } catch (Refusal incomplete) {
      return Optional.empty();
    }
  }

  void close(OpenDocument document, long timestamp) {
    store.close(document, timestamp);
    onHeap.drop(document.id);
  }

  /** Accepts an event that leaves nothing in its document but its number, if it has one. */
  void acceptWithoutWords(Event event, long timestamp, OpenDocument document) {
    if (event.getSeq() != null) {
      document.accept(event);
      store.writeHead(document, timestamp);
    }
    if (document.stored) {
      onHeap.keep(document);
    }
  }
}
