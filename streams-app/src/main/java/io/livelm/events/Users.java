package io.livelm.events;

import io.livelm.adapt.Document;
import io.livelm.adapt.LanguageModel;
import io.livelm.adapt.Profile;
import io.livelm.repair.Corrections;
import io.livelm.repair.KnownHint;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What passes between a user's profile and that user's documents. */
final class Users {
  private final LanguageModel model;
  private final DocumentStore store;

  Users(LanguageModel model, DocumentStore store) {
    this.model = model;
    this.store = store;
  }

  /** The user's profile, with all of their hints. */
  Profile profile(String user) {
    Profile profile = store.profiles.ofUser(user);
    return profile.withHints(store.hints.ofUser(user, profile).at(0).stream().distinct().toList());
  }

  /** A document as it would begin now, for this user or for none. */
  Document fresh(@Nullable String user) {
    OpenDocument document = OpenDocument.first(new DocumentId(user, ""), model.newDocument());
    prime(document);
    return document.learned;
  }

  /**
   * Gives a document that has not begun its user's present profile and hints, and returns the
   * profile. Stores nothing.
   */
  Profile prime(OpenDocument document) {
    String user = document.id.user();
    if (document.begun || user == null) {
      return Profile.NONE;
    }
    Profile profile = store.profiles.ofUser(user);
    document.hints = store.hints.ofUser(user, profile);
    document.learned = model.restore(profile, List.of());
    document.useHintsOf(0);
    document.repair = null;
    return profile;
  }

  /** The lessons that a document has: its own copy once it has begun, and its user's until then. */
  Corrections.Snapshot corrections(OpenDocument document) {
    String user = document.id.user();
    return document.begun || user == null
        ? store.repairs.corrections(document.id, document.generation)
        : store.repairs.corrections(Profiles.idOf(user), 0);
  }

  /** Fixes the profile that {@link #prime} gave, if the document has not begun yet. */
  void begin(OpenDocument document, Profile profile, long timestamp) {
    if (document.begun) {
      return;
    }
    Corrections.Snapshot taught = corrections(document);
    document.begun = true;
    if (profile.documents() > 0) {
      store.profiles.put(document.id, profile.withHints(List.of()));
    }
    if (taught.corrections() > 0) {
      store.repairs.put(document.id, document.generation, taught);
    }
    document.hints = store.hints.put(document.id, document.hints);
    store.writeHead(document, timestamp);
  }

  /** Teaches a closing document, with its corrections, to its user's profile. */
  void teach(OpenDocument document) {
    String user = document.id.user();
    if (user != null && document.learned.position() > 0) {
      store.profiles.put(Profiles.idOf(user), store.profiles.ofUser(user).after(document.learned));
    }
  }

  /** Adds hints to a user's profile, and returns the open documents that must get them too. */
  List<DocumentId> addHints(String user, List<KnownHint> hints) {
    Profile profile = store.profiles.ofUser(user);
    HintList all = store.hints.ofUser(user, profile).plus(hints, 0);
    store.profiles.put(Profiles.idOf(user), store.hints.putForUser(user, profile, all));
    return store.openDocuments(user, true);
  }
}
