package io.livelm.events;

import io.livelm.adapt.Profile;
import io.livelm.avro.StoredProfile;
import io.livelm.events.Storage.Store;
import org.jspecify.annotations.Nullable;

/**
 * Users' profiles, and the copy that each open document began with. The copy is what lets a
 * document be rebuilt exactly after another of its user's has closed.
 */
final class Profiles {
  private final StoreTable<StoredProfile> table;

  Profiles(Storage storage) {
    table = new StoreTable<>(storage, Store.PROFILES, StoredProfile.class);
  }

  /** Where a user's own profile lies: no document has an empty name. */
  static DocumentId idOf(String user) {
    return new DocumentId(user, "");
  }

  Profile ofUser(@Nullable String user) {
    return user == null ? Profile.NONE : get(idOf(user));
  }

  Profile get(DocumentId id) {
    StoredProfile stored = id.user() == null ? null : table.get(id, 0);
    if (stored == null) {
      return Profile.NONE;
    }
    return new Profile(
        stored.getDocuments(),
        stored.getTokens(),
        ChunkStore.unigramsOf(stored.getUnigrams()),
        ChunkStore.bigramsOf(stored.getBigrams()),
        stored.getRecent(),
        stored.getHints());
  }

  void put(DocumentId id, Profile profile) {
    table.put(
        id,
        0,
        new StoredProfile(
            profile.documents(),
            profile.tokens(),
            ChunkStore.storedUnigrams(profile.unigrams()),
            ChunkStore.storedBigrams(profile.bigrams()),
            profile.recent(),
            profile.hints()));
  }

  void delete(DocumentId id) {
    if (id.user() != null) {
      table.delete(id, 0, 1);
    }
  }
}
