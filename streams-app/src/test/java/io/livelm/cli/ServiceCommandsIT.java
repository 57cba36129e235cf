package io.livelm.cli;

import static io.livelm.cli.Run.livelm;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.livelm.http.gateway.Listener;
import io.livelm.kafka.cluster.Topics;
import io.livelm.kafka.topology.Deployment;
import io.livelm.monitoring.Troubles;
import io.livelm.schemas.Format;
import io.livelm.schemas.SchemaVersion;
import io.livelm.service.Programs;
import io.livelm.service.Service;
import io.livelm.service.ServiceOptions;
import io.livelm.service.TestBroker;
import io.livelm.training.Samples;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands, and an independent client, against one running service. */
class ServiceCommandsIT {
  @TempDir static Path folder;
  private static Path model;
  private static Service service;
  private static String kafka;

  @BeforeAll
  static void serve() {
    model = folder.resolve("model");
    Troubles.MODEL.save(model);
    Topics topics = new Topics(Topics.DEFAULT_PREFIX);
    service =
        new Service(
            Troubles.MODEL,
            new ServiceOptions(
                folder.resolve("data"),
                Listener.loopback(0),
                0,
                null,
                Map.of(),
                topics,
                Deployment.DEFAULT.withPartitions(2),
                null,
                Format.JSON,
                null,
                SchemaVersion.FIRST));
    service.awaitReady();
    kafka = "--bootstrap-servers=" + service.cluster().address();
  }

  @AfterAll
  static void stop() {
    service.close();
  }

  private static Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private static List<String> timeless(String records) {
    return records.lines().map(line -> line.replaceFirst("\"timestamp\":\\d+,", "")).toList();
  }

  private static List<String> awaitLines(int count, Callable<List<String>> source) {
    return await().atMost(TestBroker.PATIENCE).until(source, lines -> lines.size() >= count);
  }

  private static List<String> tail(String document, int count) {
    return awaitLines(
        count, () -> timeless(livelm("tail", kafka, "--exit", "--document", document).out()));
  }

  @Test
  void send_twice_givesTheRecordsOfScoreInTwoGenerations() throws IOException {
    Path text = file("twice", Samples.corpus(1, 1500));
    List<String> offline = timeless(livelm("score", "--model", model, text, text).out());

    assertThat(livelm("send", kafka, text).status()).isZero();
    assertThat(livelm("send", kafka, text).err()).contains("events sent to livelm.events");

    assertThat(tail("twice#1", offline.size())).isEqualTo(offline);
    assertThat(offline).last().asString().contains("\"generation\":1");
  }

  @Test
  void send_numbered_isCountedOnce() throws IOException {
    Path text = file("once", "w1 w2\nw3\n");
    Path next = file("next", "{\"document\": \"once#1\", \"id\": \"next\"}");
    livelm("send", kafka, "--seq", text);
    livelm("send", kafka, "--seq", text, next);

    assertThat(tail("once#1", 4))
        .isEqualTo(timeless(livelm("score", "--model", model, "--seq", text, next).out()));
  }

  @Test
  void send_badLine_stopsThereAndSaysWhatWasSent() throws IOException {
    Run run = livelm("send", kafka, file("bad", "{\"text\": \"w1\"}\n{\"text\": 1}\n{}"));

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).hasLineCount(1).contains("bad, line 2: \"text\"", "events sent: 1");
    assertThat(tail("bad", 1)).hasSize(1);
  }

  @Test
  void tail_asText_showsWhatKindEachRecordIs() throws IOException {
    String events =
        """
        {"kind": "PARTIAL", "text": "w1"}
        {"alternatives": [{"text": "w1", "score": -900}, {"text": "w2", "score": 0}]}
        {"kind": "CORRECTION", "segment": 0, "text": "w3"}
        {"kind": "HINTS", "hints": ["w4"]}
        {"kind": "ERASE"}
        """;
    livelm("send", kafka, "--user=ana", file("kinds", events));
    tail("kinds", 5);

    assertThat(livelm("tail", kafka, "--exit", "--text", "--document=kinds").out())
        .contains("partial: w1[", "(alternative 2 of 2)", "segment 0 corrected: w3[")
        .contains("ana/kinds  hints taken", "ana  erased");
  }

  @Test
  void tail_asText_isShadedOnlyWhereColourIsWanted() throws IOException {
    livelm("send", kafka, file("shaded", "{\"text\": \"w1 zzyzx\"}"));
    tail("shaded", 1);
    Object[] command = {"tail", kafka, "--exit", "--text", "--document=shaded"};
    String shaded = Run.in(Map.of("CLICOLOR_FORCE", "1"), command).out();

    assertThat(shaded).contains(" w1\033[2m[", "48;5;209mzzyzx*\033[0m");
    assertThat(Run.in(Map.of("CLICOLOR_FORCE", "1", "NO_COLOR", "1"), command).out())
        .isEqualTo(shaded.replaceAll("\033\\[[0-9;]*m", ""));
  }

  @Test
  void tail_alerts_areThoseThatScorePrints() throws IOException {
    Path text = file("foreign", String.join("\n", Troubles.foreign(300)));
    List<String> offline = timeless(livelm("score", "--model", model, "--alerts", text).out());
    livelm("send", kafka, text);
    tail("foreign#1", 31);

    String only = "--document=foreign#1";
    assertThat(offline).hasSize(2);
    assertThat(timeless(livelm("tail", kafka, "--exit", "--alerts", only).out()))
        .isEqualTo(offline);
    assertThat(livelm("tail", kafka, "--exit", "--alerts", "--text", only).out())
        .startsWith("foreign#1  HIGH_OOV_RATE raised at token ")
        .contains(": 100.0% (threshold ");
  }

  @Test
  void tail_unknownPrefix_saysSo() {
    assertThat(livelm("tail", kafka, "--prefix", "typo").err())
        .hasLineCount(1)
        .contains("has no topic typo.scores");
  }

  @Test
  void health_isLiveAndReady() throws IOException {
    for (String probe : List.of("/health/live", "/health/ready")) {
      HttpURLConnection http =
          (HttpURLConnection) URI.create(service.httpUrl() + probe).toURL().openConnection();
      assertThat(http.getResponseCode()).isEqualTo(200);
      assertThat(http.getInputStream()).asString(UTF_8).contains("\"state\":\"RUNNING\"");
    }
  }

  @Test
  void serve_portOrFolderInUse_failsInOneLine() {
    String kafkaPort = service.cluster().address().replaceFirst(".*:", "");
    int httpPort = URI.create(service.httpUrl()).getPort();
    Map<String, Run> runs =
        Map.of(
            "--kafka-port", serve("other", 0, kafkaPort),
            "--http-port", serve("other", httpPort, 0),
            "--data", serve("data", 0, 0));

    runs.forEach(
        (flag, run) -> {
          assertThat(run.status()).isOne();
          assertThat(run.err()).hasLineCount(1).contains(flag, "in use");
        });
  }

  private static Run serve(String data, Object httpPort, Object kafkaPort) {
    return livelm(
        "serve",
        "--model=" + model,
        "--data=" + folder.resolve(data),
        "--http-port=" + httpPort,
        "--kafka-port=" + kafkaPort);
  }

  @Test
  void kcat_writesJsonAndTextAndReadsScoresAndDeadLetters() throws Exception {
    String first = "{\"document\": \"kcat\", \"seq\": 0, \"text\": \"w1 néw\"}";
    String asJson = "{\"document\": \"kcat\", \"text\": \"W2, néw!\", \"endOfSentence\": true}";
    String last = "{\"document\": \"kcat\", \"seq\": 1, \"kind\": \"END\"}";
    Path same = file("same", String.join("\n", first, asJson, last));
    String records = String.join("\n", first, first, "W2, néw!", "{oops", last);

    kcat(records, "-P", "-t", "livelm.events", "-k", "kcat");

    List<String> scores =
        awaitLines(
            3,
            () ->
                timeless(kcat("", "-C", "-e", "-t", "livelm.scores")).stream()
                    .filter(line -> line.startsWith("{\"document\":\"kcat\""))
                    .toList());
    assertThat(scores).isEqualTo(timeless(livelm("score", "--model", model, same).out()));
    assertThat(kcat("", "-C", "-e", "-t", "livelm.dead-letters", "-f", "%k %s %h\n"))
        .startsWith("kcat {oops livelm.reason=invalid JSON");
    assertThat(livelm("tail", kafka, "--dead-letters", "--exit").out())
        .matches("livelm.events/\\d/\\d+: invalid JSON.*\n");
  }

  private static String kcat(String input, String... args) throws Exception {
    List<String> command =
        new ArrayList<>(List.of("kcat", "-q", "-b", service.cluster().address()));
    command.addAll(List.of(args));
    return Programs.run(command, input, folder);
  }
}
