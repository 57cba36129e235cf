package io.livelm.events;

import io.livelm.avro.StoredHints;
import io.livelm.events.Storage.Store;

/** Each open document's hints, its user's among them. */
final class HintStore {
  private final StoreTable<StoredHints> table;

  HintStore(Storage storage) {
    table = new StoreTable<>(storage, Store.HINTS, StoredHints.class);
  }

  HintList get(DocumentId id) {
    StoredHints stored = table.get(id, 0);
    return stored == null ? HintList.EMPTY : new HintList(stored.getHints());
  }

  void put(DocumentId id, HintList hints) {
    if (!hints.entries().isEmpty()) {
      table.put(id, 0, new StoredHints(hints.entries()));
    }
  }

  void delete(DocumentId id) {
    table.delete(id, 0, 1);
  }
}
