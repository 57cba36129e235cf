package io.livelm.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.livelm.avro.Event;
import io.livelm.avro.Kind;
import io.livelm.avro.Scores;
import io.livelm.cli.Main;
import io.livelm.kafka.cluster.EventWriter;
import io.livelm.kafka.cluster.TopicReader;
import io.livelm.kafka.cluster.Topics;
import io.livelm.schemas.AvroCodec;
import io.livelm.training.Samples;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Loads a {@code serve} process that has a 1 GB heap, and prints what it uses. It takes minutes and
 * needs Linux, so it runs only by name. {@code -Dmodel} and {@code -Dtext} replace made-up ones.
 */
class CapacityCheck {
  private static final Topics TOPICS = new Topics("capacity");
  private static final int DOCUMENTS = 100_000;
  private static final int WORDS_AN_EVENT = 10;
  private static final Duration PURGE_INTERVAL = Duration.ofSeconds(20);
  private static final Duration PATIENCE = Duration.ofMinutes(10);
  private static final Path JAVA_BIN = Path.of(System.getProperty("java.home"), "bin");

  @TempDir Path folder;
  private final AvroCodec<Scores> codec = new AvroCodec<>(Scores.class);
  private final Map<String, Long> positions = new HashMap<>();
  private TestBroker broker;
  private Process serve;
  private TopicReader scores;
  private List<String> words;
  private int said;
  private int unanswered;

  @BeforeEach
  void start() throws IOException {
    String text = System.getProperty("text");
    words =
        List.of(
            (text == null ? Samples.corpus(100, 2000) : Files.readString(Path.of(text)))
                .strip()
                .split("\\s+"));
    Path model = Path.of(System.getProperty("model", folder.resolve("model").toString()));
    if (System.getProperty("model") == null) {
      Samples.MODEL.save(model);
    }
    broker = new TestBroker(folder.resolve("kafka"));
    Path settings =
        Files.writeString(
            folder.resolve("kafka.properties"),
            "topic.max.compaction.lag.ms=" + PURGE_INTERVAL.toMillis());
    Path log = folder.resolve("log");
    // The whole heap is resident from the start, so whatever is resident beyond it is native.
    List<String> command =
        new ArrayList<>(
            List.of(
                JAVA_BIN.resolve("java").toString(),
                "-Xms1g",
                "-Xmx1g",
                "-XX:+UseG1GC",
                "-XX:+AlwaysPreTouch",
                "-XX:+ExitOnOutOfMemoryError"));
    command.addAll(
        List.of(
            "-cp",
            System.getProperty("java.class.path"),
            Main.class.getName(),
            "serve",
            "--http-port=0"));
    command.addAll(
        List.of(
            "--model=" + model, "--data=" + folder.resolve("data"), "--kafka-config=" + settings));
    command.addAll(
        List.of(
            "--prefix=" + TOPICS.prefix(), "--bootstrap-servers=" + broker.cluster().address()));
    serve =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    await()
        .atMost(PATIENCE)
        .until(() -> !serve.isAlive() || Files.readString(log).contains("ready:"));
    assertThat(serve.isAlive()).as(Files.readString(log)).isTrue();
    scores = new TopicReader(broker.cluster(), TOPICS.scores(), TopicReader.From.BEGINNING);
  }

  @AfterEach
  void stop() throws Exception {
    serve.destroyForcibly().waitFor();
    System.out.print(Files.readString(folder.resolve("log")));
    if (scores != null) {
      scores.close();
    }
    broker.close();
  }

  @Test
  void manyOpenDocuments_fitInTheHeap_andLeaveTheDiskWhenClosed() throws Exception {
    report("started");
    for (int round = 1; round <= 2; round++) {
      for (int start = 0; start < DOCUMENTS; start += DOCUMENTS / 2) {
        int first = start;
        run(DOCUMENTS / 2, n -> next("call-" + (first + n)));
        report(positions.size() + " open, event " + round);
      }
    }
    assertThat(positions).hasSize(DOCUMENTS);
    Thread.sleep(PURGE_INTERVAL.toMillis());
    report("all open, compacted");
    long stores = disk("data/state", ".sst");
    long changelogs = disk("kafka", "-changelog-");

    run(DOCUMENTS, n -> Event.newBuilder().setDocument("call-" + n).setKind(Kind.END).build());

    Thread.sleep(2 * PURGE_INTERVAL.toMillis());
    await()
        .atMost(PATIENCE)
        .until(
            () -> disk("data/state", ".sst") < stores && disk("kafka", "-changelog-") < changelogs);
    report("all closed, compacted");
  }

  @Test
  void millionWordDocument_isScoredWhole() throws Exception {
    int events = 100_000 / WORDS_AN_EVENT;
    run(2 * events, n -> next("warm-up"));
    for (int part = 1; part <= 10; part++) {
      Duration before = cpu();
      run(events, n -> next("long"));
      report(
          part + "00K words, " + cpu().minus(before).toNanos() / 100_000_000 + " us of CPU a word");
    }
    assertThat(positions.get("long")).isGreaterThan(900_000);
  }

  private Event next(String document) {
    int start = said++ * WORDS_AN_EVENT % (words.size() - WORDS_AN_EVENT);
    String text = String.join(" ", words.subList(start, start + WORDS_AN_EVENT));
    return Event.newBuilder().setDocument(document).setText(text).build();
  }

  /** Sends events, and waits for their answers, in which no position may be missing or doubled. */
  private void run(int count, IntFunction<Event> events) {
    try (EventWriter writer = new EventWriter(broker.cluster(), TOPICS)) {
      for (int n = 0; n < count; n++) {
        writer.write(events.apply(n));
      }
      writer.flush();
    }
    unanswered = count;
    await()
        .atMost(PATIENCE)
        .pollInSameThread()
        .pollInterval(Duration.ofMillis(1))
        .until(
            () -> {
              assertThat(serve.isAlive()).isTrue();
              scores.poll().forEach(record -> check(codec.decode(record.value())));
              return unanswered == 0;
            });
  }

  private void check(Scores answer) {
    long position = positions.getOrDefault(answer.getDocument(), 0L) + answer.getWords().size();
    assertThat(answer.getTokens() + answer.getOovs()).isEqualTo(position);
    positions.put(answer.getDocument(), position);
    unanswered--;
  }

  private Duration cpu() {
    return serve.info().totalCpuDuration().orElseThrow();
  }

  private void report(String stage) throws Exception {
    jcmd("GC.run");
    long heap = number("used (\\d+)K", jcmd("GC.heap_info")) >> 10;
    long resident =
        number("VmRSS:\\s*(\\d+)", Files.readString(Path.of("/proc/" + serve.pid() + "/status")))
            >> 10;
    System.out.printf(
        Locale.ROOT,
        "%s: heap %d MiB, native %d MiB, stores %d KiB, changelogs %d KiB, CPU %d s%n",
        stage,
        heap,
        resident - 1024,
        disk("data/state", ".sst") >> 10,
        disk("kafka", "-changelog-") >> 10,
        cpu().toSeconds());
  }

  private String jcmd(String command) throws IOException {
    Process tool =
        new ProcessBuilder(JAVA_BIN.resolve("jcmd").toString(), Long.toString(serve.pid()), command)
            .start();
    return new String(tool.getInputStream().readAllBytes(), UTF_8);
  }

  private static long number(String pattern, String text) {
    Matcher found = Pattern.compile(pattern).matcher(text);
    assertThat(found.find()).as(text).isTrue();
    return Long.parseLong(found.group(1));
  }

  private long disk(String below, String inPath) {
    return size(folder.resolve(below).toFile(), inPath);
  }

  /** Leaves out Kafka's indexes, which are sparse files, and segments that it has just deleted. */
  private static long size(File file, String inPath) {
    File[] children = file.listFiles();
    if (children != null) {
      return Arrays.stream(children).mapToLong(child -> size(child, inPath)).sum();
    }
    return file.getPath().contains(inPath) && file.getName().matches(".*\\.(sst|log)")
        ? file.length()
        : 0;
  }
}
