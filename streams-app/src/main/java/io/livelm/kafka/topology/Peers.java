package io.livelm.kafka.topology;

import java.time.Duration;
import org.apache.kafka.streams.state.HostInfo;

/** The way to the stores of other instances. */
public interface Peers {
  /** What {@link LiveStores#excerpt} gives on that instance. Throws if it does not in time. */
  StoredDocument fetch(
      HostInfo instance, int partition, StoredDocument.Subject subject, Duration patience);
}
