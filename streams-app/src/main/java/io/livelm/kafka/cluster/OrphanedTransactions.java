package io.livelm.kafka.cluster;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.admin.ListTransactionsOptions;
import org.apache.kafka.clients.admin.MemberDescription;
import org.apache.kafka.clients.admin.TransactionListing;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.common.errors.RetriableException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Aborts the transactions that lost instances have left open. Until then their tasks cannot be
 * restored elsewhere, and readers see no later score. Brokers do it too, but only at the
 * transaction's timeout, which they check every ten seconds. Aborting is always safe: the
 * transaction's events are read again.
 */
public final class OrphanedTransactions implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(OrphanedTransactions.class);

  private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
  private final Cluster cluster;
  private final String group;
  private final Duration age;

  /** Streams names a producer APPLICATION-PROCESS-THREAD, and its consumer's name starts alike. */
  private final Pattern producerName;

  private boolean warned;

  /** Starts to watch for transactions that are older than {@code age}. */
  @SuppressWarnings("FutureReturnValueIgnored") // It runs until close.
  public OrphanedTransactions(Cluster cluster, Topics topics, Duration age) {
    this.cluster = cluster;
    this.group = topics.application();
    this.age = age;
    producerName = Pattern.compile("(" + Pattern.quote(group) + "-[-0-9a-f]{36})-\\d+");
    timer.scheduleWithFixedDelay(this::check, 1, 1, TimeUnit.SECONDS);
  }

  private void check() {
    ListTransactionsOptions stalled =
        new ListTransactionsOptions()
            .filterStates(List.of(TransactionState.ONGOING))
            .filterOnDuration(age.toMillis());
    try {
      for (TransactionListing open :
          cluster.await(cluster.admin().listTransactions(stalled).all(), "list transactions")) {
        Matcher name = producerName.matcher(open.transactionalId());
        if (name.matches() && !isMember(name.group(1))) {
          cluster.await(
              cluster.admin().fenceProducers(List.of(name.group())).all(), "abort a transaction");
          LOG.warn("aborted the transaction of {}, which has left the group", name.group());
        }
      }
    } catch (ServiceException e) {
      if (!warned && !timer.isShutdown() && !(e.getCause() instanceof RetriableException)) {
        warned = true;
        LOG.warn("{}; taking over from a lost instance may be slower", e.getMessage());
      }
    }
  }

  private boolean isMember(String process) {
    return cluster
        .await(cluster.admin().describeConsumerGroups(List.of(group)).all(), "describe " + group)
        .values()
        .stream()
        .flatMap(description -> description.members().stream())
        .map(MemberDescription::clientId)
        .anyMatch(client -> client.startsWith(process));
  }

  @Override
  public void close() {
    timer.shutdownNow();
  }
}
