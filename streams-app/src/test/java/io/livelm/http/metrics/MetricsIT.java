package io.livelm.http.metrics;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.livelm.events.DocumentId;
import io.livelm.events.SampleEvents;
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
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One scrape of a service that has scored a troubled document, and the files that read such. */
class MetricsIT {
  private static final Path DEPLOY = Path.of("../deploy");
  private static final Pattern METRIC = Pattern.compile("\\b(livelm|kafka|jvm|process)_\\w+");

  @TempDir static Path folder;
  private static String scraped;

  @BeforeAll
  static void scrape() {
    Topics topics = new Topics(Topics.DEFAULT_PREFIX);
    ServiceOptions options =
        new ServiceOptions(
            folder.resolve("data"),
            Listener.loopback(0),
            0,
            null,
            Map.of(),
            topics,
            Deployment.DEFAULT.withPartitions(1),
            null,
            Format.AVRO,
            null,
            SchemaVersion.FIRST);
    try (Service service = new Service(Troubles.MODEL, options)) {
      DocumentId id = new DocumentId("someone", "something");
      TestBroker.send(
          service.cluster(), topics, SampleEvents.events(id, Troubles.foreign(300), false));
      TestBroker.tokensInWindows(service.cluster(), topics, 30);
      scraped =
          await()
              .atMost(TestBroker.PATIENCE)
              .pollInterval(Duration.ofMillis(500))
              .until(
                  () -> get(service.httpUrl() + "/metrics"),
                  text ->
                      text.contains("livelm_http_requests")
                          && text.contains("kafka_consumer_fetch_manager_records_lag{")
                          && text.contains("kafka_stream_state_"));
    }
  }

  private static String get(String url) throws IOException {
    try (InputStream body = URI.create(url).toURL().openStream()) {
      return new String(body.readAllBytes(), UTF_8);
    }
  }

  @Test
  void scrape_countsTheDocument_butNamesNeitherItNorItsUser() {
    assertThat(scraped.lines())
        .contains(
            "livelm_words_total{model=\"" + Troubles.MODEL.id() + "\"} 300.0",
            "livelm_events_total{outcome=\"accepted\"} 31.0",
            "livelm_alerts_total{kind=\"high_oov_rate\",state=\"raised\"} 1.0",
            "livelm_scoring 1.0",
            "livelm_lag 0.0")
        .noneMatch(line -> line.contains("someone") || line.contains("something"));
  }

  @Test
  void scrape_isAcceptedByPromtool() throws Exception {
    assertThat(Programs.run(List.of("promtool", "check", "metrics"), scraped, folder)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"prometheus-rules.yaml", "grafana-dashboard.json"})
  void deployedFile_namesOnlyMetricsThatExist(String file) throws IOException {
    List<String> served = scraped.lines().map(line -> line.split("[{ ]", 2)[0]).distinct().toList();

    assertThat(METRIC.matcher(Files.readString(DEPLOY.resolve(file))).results())
        .map(MatchResult::group)
        .isNotEmpty()
        .isSubsetOf(served);
  }

  @Test
  void rules_areAcceptedByPromtool_andFireOnlyForTrouble() throws Exception {
    String rules = DEPLOY.resolve("prometheus-rules.yaml").toString();
    String cases = "src/test/resources/io/livelm/http/metrics/rules-test.yaml";

    assertThat(Programs.run(List.of("promtool", "check", "rules", rules), "", folder))
        .contains("SUCCESS");
    assertThat(Programs.run(List.of("promtool", "test", "rules", cases), "", folder))
        .contains("SUCCESS");
  }

  @Test
  void dashboard_hasOnlyQueriesThatPromtoolCanParse() throws Exception {
    ObjectMapper json = new ObjectMapper();
    List<Map<String, String>> rules =
        json.readTree(DEPLOY.resolve("grafana-dashboard.json").toFile()).findValues("expr").stream()
            .map(query -> query.asText().replace("$__rate_interval", "1m"))
            .map(query -> Map.of("record", "query", "expr", query))
            .toList();
    Path file = folder.resolve("queries.json");
    json.writeValue(file.toFile(), Map.of("groups", List.of(Map.of("name", "g", "rules", rules))));

    List<String> check = List.of("promtool", "check", "rules", "--lint=none", file.toString());
    assertThat(rules).isNotEmpty();
    assertThat(Programs.run(check, "", folder)).contains("SUCCESS: " + rules.size());
  }
}
