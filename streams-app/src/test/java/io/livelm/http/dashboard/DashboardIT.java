package io.livelm.http.dashboard;

import static io.livelm.http.dashboard.Browser.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.livelm.adapt.ComponentScore;
import io.livelm.adapt.Document;
import io.livelm.adapt.LanguageModel;
import io.livelm.adapt.WordScore;
import io.livelm.avro.Event;
import io.livelm.events.DocumentId;
import io.livelm.events.SampleEvents;
import io.livelm.http.gateway.AccessToken;
import io.livelm.http.gateway.Client;
import io.livelm.http.gateway.Client.Reply;
import io.livelm.http.gateway.Listener;
import io.livelm.kafka.cluster.Topics;
import io.livelm.kafka.topology.Deployment;
import io.livelm.monitoring.Troubles;
import io.livelm.schemas.Format;
import io.livelm.schemas.SchemaVersion;
import io.livelm.service.Service;
import io.livelm.service.ServiceOptions;
import io.livelm.service.TestBroker;
import io.livelm.text.Tokenizer;
import io.livelm.training.Models;
import io.livelm.training.Samples;
import java.io.IOException;
import java.net.InetAddress;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openqa.selenium.Keys;

/** The page in a browser, and its routes, against a whole service that has a token. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class DashboardIT {
  private static final Topics TOPICS = new Topics("dashboard");
  private static final String TOKEN = "a-token-only-for-this-test";
  private static final String[] AUTHORIZED = {"Authorization", "Bearer " + TOKEN};
  private static final String INTERNAL = "/internal/dashboard/";

  private static final String WORDS = ".reading .transcript p > .w";
  private static final String PARTIAL = ".reading .transcript .partial .w";
  private static final String NAMES = ".documents td a";

  /** It lets markup through as words, and has thresholds for alerts. */
  private static final LanguageModel MODEL =
      Samples.MODEL.withTokenizer(Tokenizer.WHITESPACE).withDevRanges(Troubles.MODEL.devRanges());

  @TempDir static Path folder;
  private static Service service;
  private static Client client;
  private static Cable cable;
  private static Browser browser;

  @BeforeAll
  static void serve() throws IOException {
    Listener http =
        new Listener(
            InetAddress.getLoopbackAddress(), 0, null, new AccessToken(TOKEN, ""), null, 1000);
    Deployment deployment = Deployment.DEFAULT.withPartitions(2);
    Path data = folder.resolve("data");
    service =
        new Service(
            MODEL,
            new ServiceOptions(
                data,
                http,
                0,
                null,
                Map.of(),
                TOPICS,
                deployment,
                null,
                Format.AVRO,
                null,
                SchemaVersion.FIRST));
    service.awaitReady();
    client = new Client(service.httpUrl());
    cable = new Cable(URI.create(service.httpUrl()).getPort());
  }

  @AfterEach
  void pageHadNoErrors() {
    if (browser != null) {
      assertThat(browser.errors()).isEmpty();
    }
  }

  @AfterAll
  static void stop() throws IOException {
    if (browser != null) {
      browser.close();
    }
    cable.close();
    service.close();
  }

  /** The password in the address stands for what a person types at the browser's prompt. */
  private static void open(String fragment) {
    if (browser == null) {
      browser = new Browser(folder.resolve("browser"));
    }
    browser.open("http://anyone:" + TOKEN + "@127.0.0.1:" + cable.port() + "/" + fragment);
  }

  private static String encode(String text) {
    return URLEncoder.encode(text, UTF_8).replace("+", "%20");
  }

  /** {@code document} is a name, perhaps followed by {@code &user=NAME}. */
  private static Reply say(String document, String event) {
    String path =
        document.contains("&") ? document.replace("&", "/events?") : document + "/events?";
    return client.post("/v1/documents/" + path + "&wait=true", event, AUTHORIZED);
  }

  private static JsonNode internal(String route) {
    Reply reply = client.get(INTERNAL + route, AUTHORIZED);
    assertThat(reply.status()).as(reply.body()).isEqualTo(200);
    return reply.json();
  }

  private static List<String> transcript(String query) {
    List<String> words = new ArrayList<>();
    for (JsonNode segment : internal("transcript?" + query).get("segments")) {
      segment.get("words").forEach(word -> words.add(word.get(0).asText()));
    }
    return words;
  }

  private static void sendAndAwait(List<Event> events, String lastDocument) {
    TestBroker.send(service.cluster(), TOPICS, events);
    eventually(
        () ->
            assertThat(internal("summary?document=" + lastDocument).toString())
                .contains("\"closed\":true"));
  }

  private static void assertShows(String selector, String text) {
    eventually(() -> assertThat(browser.text(selector)).contains(text));
  }

  private static void assertAre(String selector, String... texts) {
    eventually(() -> assertThat(browser.texts(selector)).containsExactly(texts));
  }

  /** A chart has data if its legend has a number for each series, and its canvas has their ink. */
  private static void assertCharted(String chart) {
    String selector = "[data-ref=" + chart + "]:not(.blank)";
    eventually(
        () ->
            assertThat(browser.texts(selector + " .legend b"))
                .isNotEmpty()
                .allMatch(value -> value.matches("<?\\d.*")));
    String coloured =
        """
        const canvas = document.querySelector(arguments[0]);
        const {data} = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
        return data.some((red, i) => i % 4 == 0 && data[i + 3] > 200 && data[i + 2] - red > 50);
        """;
    eventually(() -> assertThat(browser.run(coloured, selector + " canvas")).isEqualTo(true));
  }

  @Test
  void words_appearLive_firstAsTentative_andAreCorrectedInPlace() {
    open("#/document?name=live");
    assertShows("#absent", "There is no such document");

    say("live", "{'kind': 'PARTIAL', 'text': 'w1 w9'}");
    assertAre(PARTIAL, "w1", "w9");
    say("live", "w1 w2");
    say("live", "{'text': 'w3 zebra'}");
    assertAre(WORDS, "w1", "w2", ".", "w3", "zebra");
    assertAre(PARTIAL);
    assertAre(WORDS + ".oov.s4", "zebra");

    say("live", "{'kind': 'CORRECTION', 'segment': 0, 'text': 'w4 w5 w6'}");
    assertAre(WORDS, "w4", "w5", "w6", ".", "w3", "zebra");
    say("live", "{'kind': 'END'}");
    open("#/document?name=live");
    assertAre(WORDS, "w4", "w5", "w6", ".", "w3", "zebra", ".");
    assertShows(".badges", "Closed");
  }

  @Test
  void word_selectedByKeyboard_showsItsComponentsTriggersAndCaches() {
    List<String> sentences = Samples.sentences(1003, 3000);
    sendAndAwait(SampleEvents.events(new DocumentId(null, "long"), sentences, false), "long");
    Document document = Samples.MODEL.newDocument();
    List<WordScore> scores =
        Models.tokens(1003, 3000).stream().map(document::addExplained).toList();
    WordScore triggered =
        scores.stream()
            .filter(score -> score.word().startsWith("w") && !triggers(score).isEmpty())
            .reduce((earlier, later) -> later)
            .orElseThrow();
    int back = scores.size() - 1 - (int) triggered.position();

    open("#/document?name=long");
    assertCharted("perplexity");
    assertCharted("weights");
    browser.find(".transcript").sendKeys(Keys.END, Keys.ARROW_LEFT.toString().repeat(back));

    assertShows(
        ".inspector .heading", String.format(Locale.ROOT, "Position %,d ", triggered.position()));
    assertAre(".inspector h2", triggered.word());
    assertAre(WORDS + ".selected", triggered.word());
    assertThat(browser.texts(".inspector tbody tr")).hasSameSizeAs(triggered.components());
    assertThat(browser.texts(".chips bdi")).hasSameElementsAs(triggers(triggered));
    assertThat(browser.texts(".inspector .notice")).as("a score that differs").isEmpty();
    assertThat(browser.texts(".caches > :first-child li")).hasSize(8);
    assertThat(browser.texts(WORDS)).hasSizeLessThan(scores.size() / 2);

    browser.find(".transcript").sendKeys(Keys.HOME);
    assertShows(".inspector .heading", "Position 0 ");
    assertAre(WORDS + ".selected", scores.get(0).word());
  }

  private static List<String> triggers(WordScore score) {
    return score.components().stream()
        .map(ComponentScore::reasons)
        .flatMap(reasons -> reasons.keySet().stream())
        .toList();
  }

  @Test
  void word_thatHintsRaised_isExplainedWhileTheyAreKnown_andFlaggedAfter() {
    say("hinted&user=ben", "{'kind': 'HINTS', 'hints': ['acme']}");
    say("hinted&user=ben", "w1 acme");
    open("#/document?name=hinted&user=ben");
    browser.click(WORDS + ".oov");
    assertShows(".inspector tbody", "Hints");
    assertAre(".inspector .notice");

    say("hinted&user=ben", "{'kind': 'END'}");
    open("#/document?name=hinted&user=ben");
    browser.click(WORDS + ".oov");
    assertShows(".inspector .notice", "no longer known");
  }

  @Test
  void html_inANameAUserOrAWord_showsAsText() {
    String name = "<img src=x onerror=alert(1)> & ?#/%";
    String user = "<b>bold</b>";
    String word = "<img/src=x/onerror=alert(1)>";
    say(encode(name) + "&user=" + encode(user), "&amp; " + word + " " + word);

    open("");
    browser.find("input[type=search]").sendKeys("<IMG");
    assertAre(NAMES, user + "/" + name);
    browser.click(NAMES);

    assertAre("h1", user + "/" + name);
    assertAre(WORDS, "&amp;", word, word, ".");
    browser.click(WORDS + ":nth-child(3)");
    assertAre(".inspector h2", word);
    assertShows(".caches li", word);
    assertThat(browser.texts("main img, h1 b")).isEmpty();
  }

  @Test
  void overview_listsSearchesAndSorts_andShowsWhatWasRefused() {
    List<Event> events = new ArrayList<>();
    for (int i = 10; i < 30; i++) {
      String text = "w1 ".repeat(i);
      events.add(Event.newBuilder().setDocument("list-" + i).setText(text).build());
    }
    TestBroker.send(service.cluster(), TOPICS, events);
    say("late", "{'seq': 5, 'text': 'w1'}");
    assertThat(say("late", "{'seq': 2, 'text': 'w1'}").status()).isEqualTo(422);

    open("");
    assertShows("#dead-letters", "seq 2 is late");
    browser.find("input[type=search]").sendKeys("list-");
    assertShows(".pager", "1–15 of 20");
    browser.find(".documents th:nth-child(2) button").sendKeys(Keys.ENTER);
    eventually(() -> assertThat(browser.texts(NAMES)).startsWith("list-29", "list-28"));
    browser.click("[data-ref=next]");
    assertAre(NAMES, "list-14", "list-13", "list-12", "list-11", "list-10");
    browser.find("input[type=search]").sendKeys("none");
    assertAre("[data-ref=empty]", "No document matches.");
    eventually(() -> assertThat(browser.texts(".excerpt .w")).isNotEmpty());

    browser.resize(500);
    eventually(
        () ->
            assertThat(browser.run("return document.documentElement.scrollWidth <= innerWidth"))
                .isEqualTo(true));
    browser.resize(1280);
  }

  /** Last, so that a window has ended by then. */
  @Test
  @Order(Integer.MAX_VALUE)
  void overview_chartsTheWindows_andListsAnAlert() {
    say("noise", String.join(" ", Troubles.foreign(600)));

    open("");
    assertCharted("perplexity");
    assertCharted("throughput");
    assertShows("#alerts li", "Raisednoise");
    assertShows("#alerts li", "Many unknown words");
    assertShows(".tiles .alarm dt", "Alerts on");
    browser.find("select").sendKeys("With");
    eventually(() -> assertThat(browser.texts(NAMES)).contains("noise").doesNotContain("late"));
    browser.click("#alerts a[href*=noise]");
    assertShows(".inspector .heading", "Position 600 ");
  }

  @Test
  void typing_isScoredAndCompleted_andStoresNothing() {
    open("#/try");
    long documents = internal("documents").get("total").asLong();

    browser.find("textarea").sendKeys("w1 zebra\nw1 ze");
    assertAre(WORDS, "w1", "zebra", ".", "w1", "ze");
    assertAre(".suggestions bdi", "zebra");
    browser.click(".suggestions button");

    assertAre(WORDS, "w1", "zebra", ".", "w1", "zebra");
    assertAre(WORDS + ".learned", "zebra");
    assertThat(internal("documents").get("total").asLong()).isEqualTo(documents);
  }

  @Test
  void page_afterALostConnection_saysSo_andCatchesUpByItself() throws IOException {
    say("cut", "w1");
    open("#/document?name=cut");
    assertAre(WORDS, "w1", ".");

    cable.unplug();
    try {
      say("cut", "w2");
      assertShows("#problem", "The service does not answer");
    } finally {
      cable.plug();
    }

    assertAre(WORDS, "w1", ".", "w2", ".");
    assertAre("#problem");
    // Only the stream brings partials, and only those sent once it is open again.
    eventually(
        () -> {
          say("cut", "{'kind': 'PARTIAL', 'text': 'w3'}");
          assertThat(browser.texts(PARTIAL)).containsExactly("w3");
        });
  }

  @Test
  void erasure_takesTheWordsOffAnOpenPage() {
    say("diary&user=cleo", "w1 secret");
    open("#/document?name=diary&user=cleo");
    assertShows(".caches", "secret");

    client.delete("/v1/users/cleo", AUTHORIZED);

    assertShows("#absent", "was erased");
    eventually(
        () ->
            assertThat((String) browser.run("return document.body.textContent"))
                .doesNotContain("secret"));
  }

  @Test
  void erasure_leavesNothingOfTheUserInAnyRoute_evenIfANameIsUsedAgain() {
    say("closed&user=dora", "w1 secret");
    say("closed&user=dora", String.join(" ", Troubles.foreign(600)));
    say("closed&user=dora", "{'kind': 'END'}");
    assertThat(transcript("document=closed&user=dora")).contains("secret");
    eventually(() -> assertThat(internal("activity").toString()).contains("dora"));

    client.delete("/v1/users/dora", AUTHORIZED);

    assertThat(transcript("document=closed&user=dora")).isEmpty();
    assertThat(internal("documents?search=dora").get("page")).isEmpty();
    eventually(() -> assertThat(internal("activity").toString()).doesNotContain("dora"));
    say("closed&user=dora", "{'kind': 'HINTS', 'hints': ['acme']}");
    assertThat(transcript("document=closed&user=dora")).isEmpty();
    say("closed&user=dora", "w2");
    assertThat(transcript("document=closed&user=dora")).containsExactly("w2", "</s>");
  }

  @Test
  void transcript_amongOtherDocumentsWords_isWhole_orItsEndIfLimited() {
    List<String> sentences = Samples.sentences(7, 700);
    List<Event> events = new ArrayList<>();
    for (Event event : SampleEvents.events(new DocumentId(null, "a/b"), sentences, true)) {
      // Its answers have the same key.
      Event.Builder other = Event.newBuilder().setUser("a").setDocument("b").setText("w0");
      events.addAll(List.of(other.build(), event));
    }
    // So have its summaries, and the one that is written last stays.
    TestBroker.send(service.cluster(), TOPICS, events.subList(0, events.size() - 1));
    say("b&user=a", "w0");
    say("a%2Fb", "{'kind': 'END'}");
    List<String> tokens = Models.tokens(7, 700);

    assertThat(transcript("document=a%2Fb")).isEqualTo(tokens);
    List<String> end = transcript("document=a%2Fb&limit=300");
    assertThat(end).hasSizeBetween(299, 301);
    assertThat(tokens).endsWith(end.toArray(String[]::new));
  }

  @Test
  void metrics_countRequestsByRoute_withNoNameInThem() {
    say("private-name&user=private-user", "w1");
    client.get("/private-path", AUTHORIZED);

    eventually(
        () ->
            assertThat(client.get("/metrics", AUTHORIZED).body())
                .contains("route=\"POST /v1/documents/{id}/events\",status=\"200\"")
                .contains("route=\"other\",status=\"404\"")
                .doesNotContain("private"));
    assertThat(client.get(INTERNAL + "activity").status()).isEqualTo(401);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "files/Segment.class | | 404 | no such file",
        "files/absent.js | | 404 | no such file",
        "documents?sort=size | | 400 | ?sort must be one of",
        "transcript | | 400 | empty",
        "word | {} | 400 | no word to explain",
        "word | null | 400 | not a passage",
        "steps | {'words': [null]} | 400 | no token",
        "steps | {'position': -1} | 400 | out of range",
        "typed | {'memory': [7]} | 400 | from 0 to 1",
      })
  void badRequest_isToldItsFault(String route, String body, int status, String reason) {
    Reply reply =
        body == null
            ? client.get(INTERNAL + route, AUTHORIZED)
            : client.post(INTERNAL + route, body, AUTHORIZED);

    assertThat(reply.body()).contains(reason);
    assertThat(reply.status()).isEqualTo(status);
  }
}
