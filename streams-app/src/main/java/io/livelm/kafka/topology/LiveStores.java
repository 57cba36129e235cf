package io.livelm.kafka.topology;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.livelm.adapt.Document;
import io.livelm.adapt.LanguageModel;
import io.livelm.adapt.Profile;
import io.livelm.events.DocumentId;
import io.livelm.events.Refusal;
import io.livelm.events.Storage;
import io.livelm.events.StoredViews;
import io.livelm.kafka.cluster.ServiceException;
import io.livelm.kafka.topology.StoredDocument.Subject;
import java.time.Duration;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsMetadata;
import org.apache.kafka.streams.errors.InvalidStateStoreException;
import org.apache.kafka.streams.state.HostInfo;
import org.jspecify.annotations.Nullable;

/**
 * Reads documents and profiles while they are being written, on whichever instance has them. Any
 * thread may call it. It throws {@link ServiceException} while the stores cannot be read.
 */
public final class LiveStores {
  private static final int TRIES = 5;

  /** For all the other instances that one search has to ask. */
  private static final Duration PATIENCE = Duration.ofSeconds(5);

  private interface Lookup<T> {
    @Nullable T in(Storage storage) throws Refusal;
  }

  private final LanguageModel model;
  private final KafkaStreams streams;
  private final TopicLayout layout;
  private final HostInfo self;
  private final Peers peers;

  LiveStores(
      LanguageModel model, KafkaStreams streams, TopicLayout layout, HostInfo self, Peers peers) {
    this.model = model;
    this.streams = streams;
    this.layout = layout;
    this.self = self;
    this.peers = peers;
  }

  /** A private copy of an open document. */
  public @Nullable Document document(DocumentId id) {
    return find(
        id.eventKey(), new Subject(id.user(), id.name()), storage -> views(storage).document(id));
  }

  /** What a new document of this user would start as. */
  public Document fresh(@Nullable String user) {
    Document primed =
        user == null
            ? null
            : find(
                user,
                new Subject(user, null),
                storage ->
                    views(storage).profile(user) == null ? null : views(storage).fresh(user));
    return primed == null ? model.newDocument() : primed;
  }

  public @Nullable Profile profile(String user) {
    return find(user, new Subject(user, null), storage -> views(storage).profile(user));
  }

  /** What one of this instance's own partitions has on a subject. It never asks another. */
  public StoredDocument excerpt(int partition, Subject subject) {
    try {
      return requireNonNull(readHere(partition, storage -> copy(subject, storage)));
    } catch (InvalidStateStoreException e) {
      throw moving(partition);
    }
  }

  private StoredDocument copy(Subject subject, Storage storage) throws Refusal {
    StoredDocument excerpt = new StoredDocument();
    StoredViews views = views(excerpt.recording(storage));
    if (subject.document() != null) {
      views.document(new DocumentId(subject.user(), subject.document()));
    } else if (subject.user() != null) {
      views.profile(subject.user());
    }
    return excerpt;
  }

  private StoredViews views(Storage storage) {
    return new StoredViews(model, storage);
  }

  /** Starts where Java puts the key, and goes on to where other partitioners may have. */
  private <T> @Nullable T find(String key, Subject subject, Lookup<T> lookup) {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    int home = layout.partitionOf(key.getBytes(UTF_8));
    T found = null;
    for (int i = 0; found == null && i < layout.partitions(); i++) {
      int partition = (home + i) % layout.partitions();
      try {
        found = readHere(partition, lookup);
      } catch (InvalidStateStoreException notHere) {
        Duration left = Duration.ofNanos(deadline - System.nanoTime());
        Storage copy = peers.fetch(owner(partition), partition, subject, left).asStorage();
        found = read(copy, lookup);
      }
    }
    return found;
  }

  private <T> @Nullable T readHere(int partition, Lookup<T> lookup) {
    return read(StateStores.readOnly(streams, partition), lookup);
  }

  private static <T> @Nullable T read(Storage storage, Lookup<T> lookup) {
    for (int tries = 1; ; tries++) {
      try {
        return lookup.in(storage);
      } catch (Refusal changed) {
        if (tries == TRIES) {
          throw new ServiceException("the document keeps changing while it is being read");
        }
      }
    }
  }

  private HostInfo owner(int partition) {
    TopicPartition events = new TopicPartition(layout.topics().events(), partition);
    try {
      return streams.metadataForAllStreamsClients().stream()
          .filter(instance -> instance.topicPartitions().contains(events))
          .map(StreamsMetadata::hostInfo)
          .filter(instance -> !instance.equals(self))
          .findAny()
          .orElseThrow(() -> moving(partition));
    } catch (InvalidStateStoreException | IllegalStateException notRunning) {
      throw moving(partition);
    }
  }

  private static ServiceException moving(int partition) {
    return new ServiceException("partition " + partition + " is being moved or restored");
  }
}
