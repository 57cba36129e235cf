package io.livelm.kafka.topology;

import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.internals.InternalProcessorContext;
import org.apache.kafka.streams.processor.internals.ProcessorNode;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;
import org.apache.kafka.streams.state.internals.CachedStateStore;

/**
 * Runs an action just before a commit and within its transaction, where it may still forward and
 * write to stores. The Processor API has no such call. But Streams flushes record caches then, so
 * this keeps one dummy entry dirty and listens for its flush, as the DSL's tables do.
 */
final class CommitHook {
  private static final String STORE = "commit-hook";

  private final KeyValueStore<Integer, Integer> store;
  private boolean armed;

  static StoreBuilder<KeyValueStore<Integer, Integer>> store() {
    return Stores.keyValueStoreBuilder(
            Stores.inMemoryKeyValueStore(STORE), Serdes.Integer(), Serdes.Integer())
        .withLoggingDisabled()
        .withCachingEnabled();
  }

  /** To be made in a processor's {@code init}. The action runs as that processor. */
  CommitHook(ProcessorContext<?, ?> context, Runnable action) {
    store = context.getStateStore(STORE);
    InternalProcessorContext<?, ?> internal = (InternalProcessorContext<?, ?>) context;
    ProcessorNode<?, ?, ?, ?> owner = internal.currentNode();
    boolean listening =
        ((CachedStateStore<?, ?>) store)
            .setFlushListener(entry -> fire(internal, owner, action), /* sendOldValues= */ false);
    if (!listening) {
      throw new LinkageError("this version of Kafka Streams flushes its caches in another way");
    }
  }

  private void fire(
      InternalProcessorContext<?, ?> context, ProcessorNode<?, ?, ?, ?> owner, Runnable action) {
    if (!armed) {
      return;
    }
    armed = false;
    ProcessorNode<?, ?, ?, ?> previous = context.currentNode();
    context.setCurrentNode(owner);
    try {
      action.run();
    } finally {
      context.setCurrentNode(previous);
    }
  }

  /** Has the action run before the next commit, or at once if record caches are turned off. */
  void arm() {
    if (!armed) {
      armed = true;
      store.put(0, 0);
    }
  }

  /** A task that closes without committing flushes its caches too, and must write nothing then. */
  void disarm() {
    armed = false;
  }
}
