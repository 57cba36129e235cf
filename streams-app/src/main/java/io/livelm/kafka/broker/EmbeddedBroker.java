package io.livelm.kafka.broker;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.livelm.kafka.cluster.ServiceException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;

/** One KRaft node, both broker and controller, on loopback. Its topics live in a folder. */
public final class EmbeddedBroker implements AutoCloseable {
  private static final int NODE = 1;

  private final KafkaRaftServer server;
  private final String address;
  private final Runnable restoreLocale;

  private EmbeddedBroker(KafkaRaftServer server, String address, Runnable restoreLocale) {
    this.restoreLocale = restoreLocale;
    this.server = server;
    this.address = address;
  }

  /** Starts on {@code port}, or any free one for 0, with the topics that the folder holds. */
  public static EmbeddedBroker start(Path folder, int port) {
    return start(folder, port, Map.of());
  }

  /** The same, with further settings for the broker. Its listener is named PLAINTEXT. */
  public static EmbeddedBroker start(Path folder, int port, Map<String, String> further) {
    String address = Ports.LOOPBACK + ":" + Ports.requireFree(port, "--kafka-port");
    String controller;
    do {
      controller = Ports.LOOPBACK + ":" + Ports.requireFree(0, "--kafka-port");
    } while (controller.equals(address));

    String logs = folder.toAbsolutePath().toString();
    if (logs.contains(",")) {
      throw new ServiceException(logs + ": Kafka cannot use a path with a comma; change --data");
    }
    Runnable restoreLocale = useAsciiCase();
    try {
      if (!Files.exists(folder.resolve("meta.properties"))) {
        format(logs);
      }
      Map<String, String> settings = settings(logs, address, controller);
      settings.putAll(further);
      KafkaConfig config = new KafkaConfig(settings, false);
      KafkaRaftServer server = new KafkaRaftServer(config, Time.SYSTEM);
      start(server);
      return new EmbeddedBroker(server, address, restoreLocale);
    } catch (Exception e) {
      restoreLocale.run();
      throw new ServiceException("the embedded broker cannot start from " + folder, e);
    }
  }

  /**
   * The broker changes the case of its settings by the default locale, and cannot start where the
   * capital of i has a dot, as in Turkish. Sets such a locale aside, and returns how to undo that.
   */
  private static Runnable useAsciiCase() {
    Locale locale = Locale.getDefault();
    if ("i".toUpperCase(locale).equals("I")) {
      return () -> {};
    }
    Locale numbers = Locale.getDefault(Locale.Category.FORMAT);
    Locale.setDefault(Locale.ROOT);
    Locale.setDefault(Locale.Category.FORMAT, numbers);
    return () -> Locale.setDefault(locale);
  }

  private static void start(KafkaRaftServer server) {
    try {
      server.startup();
    } catch (RuntimeException e) {
      server.shutdown();
      throw e;
    }
  }

  private static void format(String logs) throws Exception {
    new Formatter()
        .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
        .setNodeId(NODE)
        .setClusterId(Uuid.randomUuid().toString())
        .setControllerListenerName("CONTROLLER")
        .setMetadataLogDirectory(logs)
        .addDirectory(logs)
        .run();
  }

  private static Map<String, String> settings(String logs, String address, String controller) {
    Map<String, String> settings = new HashMap<>();
    settings.put("process.roles", "broker,controller");
    settings.put("node.id", Integer.toString(NODE));
    settings.put("log.dirs", logs);
    settings.put("listeners", "PLAINTEXT://" + address + ",CONTROLLER://" + controller);
    settings.put("advertised.listeners", "PLAINTEXT://" + address);
    settings.put("controller.listener.names", "CONTROLLER");
    settings.put("controller.quorum.voters", NODE + "@" + controller);
    // A misspelled topic should be an error, not a place where words vanish.
    settings.put("auto.create.topics.enable", "false");
    // Offsets that expired during a long pause would have the retained events scored again.
    settings.put("offsets.retention.minutes", Integer.toString(10 * 365 * 24 * 60));

    for (String topic : new String[] {"offsets.topic", "transaction.state.log"}) {
      settings.put(topic + ".replication.factor", "1");
      settings.put(topic + ".num.partitions", "1");
    }
    settings.put("transaction.state.log.min.isr", "1");
    // More threads than cores would only take turns.
    int cores = Runtime.getRuntime().availableProcessors();
    settings.put("num.io.threads", Integer.toString(Math.min(8, Math.max(2, cores))));
    settings.put("num.network.threads", Integer.toString(Math.min(3, Math.max(1, cores / 2))));
    settings.put("log.cleaner.dedupe.buffer.size", Integer.toString(16 << 20));
    // Erased words stay in a changelog until the cleaner next looks.
    settings.put("log.cleaner.backoff.ms", "2000");
    settings.put("log.initial.task.delay.ms", "2000");

    // A lone node has nobody to wait for, whether at a first start or after a crash.
    settings.put("group.initial.rebalance.delay.ms", "0");
    settings.put("group.min.session.timeout.ms", "1000");
    settings.put("broker.session.timeout.ms", "2000");
    settings.put("broker.heartbeat.interval.ms", "250");
    settings.put("controlled.shutdown.enable", "false");
    settings.put("group.coordinator.append.linger.ms", "0");
    settings.put("add.partitions.to.txn.retry.backoff.ms", "2");
    return settings;
  }

  /** What clients take as their bootstrap server. */
  public String address() {
    return address;
  }

  @Override
  public void close() {
    server.shutdown();
    server.awaitShutdown();
    restoreLocale.run();
  }
}
