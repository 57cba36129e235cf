package io.livelm.http.dashboard;

import static io.livelm.http.dashboard.Browser.eventually;
import static io.livelm.http.dashboard.DashboardFixture.TOKEN;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.livelm.adapt.ComponentScore;
import io.livelm.adapt.Document;
import io.livelm.adapt.WordScore;
import io.livelm.avro.Event;
import io.livelm.events.DocumentId;
import io.livelm.events.SampleEvents;
import io.livelm.events.Scoring;
import io.livelm.monitoring.Troubles;
import io.livelm.repair.Meetings;
import io.livelm.training.Models;
import io.livelm.training.Samples;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** The page in a browser, against a whole service. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class DashboardPageIT {
  private static final String WORDS = ".reading .transcript p > .w";
  private static final String PARTIAL = ".reading .transcript .partial .w";
  private static final String HEARD = ".reading .transcript del";
  private static final String REASONS = ".reading .transcript .why";
  private static final String HINTS =
      "{'kind': 'HINTS', 'hints': ['Okonkwo = oh conk woe', 'Ada Ng = aid a ring']}";
  private static final String NAMES = ".documents td a";

  @TempDir static Path folder;
  private static DashboardFixture service;
  private static Cable cable;
  private static Browser browser;

  @BeforeAll
  static void serve() throws IOException {
    service = new DashboardFixture(folder.resolve("data"));
    cable = new Cable(URI.create(service.url()).getPort());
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
    open(cable.port(), fragment);
  }

  private static void open(int port, String fragment) {
    if (browser == null) {
      browser = new Browser(folder.resolve("browser"));
    }
    browser.open("http://anyone:" + TOKEN + "@127.0.0.1:" + port + "/" + fragment);
  }

  private static String encode(String text) {
    return URLEncoder.encode(text, UTF_8).replace("+", "%20");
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

    service.say("live", "{'kind': 'PARTIAL', 'text': 'w1 w9'}");
    assertAre(PARTIAL, "w1", "w9");
    service.say("live", "w1 w2");
    service.say("live", "{'text': 'w3 zebra'}");
    assertAre(WORDS, "w1", "w2", ".", "w3", "zebra");
    assertAre(PARTIAL);
    assertAre(WORDS + ".oov.s4", "zebra");

    service.say("live", "{'kind': 'CORRECTION', 'segment': 0, 'text': 'w4 w5 w6'}");
    assertAre(WORDS, "w4", "w5", "w6", ".", "w3", "zebra");
    service.say("live", "{'kind': 'END'}");
    open("#/document?name=live");
    assertAre(WORDS, "w4", "w5", "w6", ".", "w3", "zebra", ".");
    assertShows(".badges", "Closed");
  }

  @Test
  void word_selectedByKeyboard_showsItsComponentsTriggersAndCaches() {
    List<String> sentences = Samples.sentences(1003, 3000);
    service.sendAndAwait(
        SampleEvents.events(new DocumentId(null, "long"), sentences, false), "long");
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
    service.say("hinted&user=ben", "{'kind': 'HINTS', 'hints': ['acme']}");
    service.say("hinted&user=ben", "w1 acme");
    open("#/document?name=hinted&user=ben");
    browser.click(WORDS + ".oov");
    assertShows(".inspector tbody", "Hints");
    assertAre(".inspector .notice");

    service.say("hinted&user=ben", "{'kind': 'END'}");
    open("#/document?name=hinted&user=ben");
    browser.click(WORDS + ".oov");
    assertShows(".inspector .notice", "no longer known");
  }

  @Test
  void repairs_showInPartialsFinalsAndAfterAReload_andTheKeysFindAndExplainThem() {
    service.say("repaired", HINTS);
    open("#/document?name=repaired");
    eventually(
        () -> {
          service.say("repaired", "{'kind': 'PARTIAL', 'text': '🙂 oh conk woe'}");
          assertThat(browser.text(".partial del")).isEqualTo("oh conk woe");
        });
    assertAre(PARTIAL + ".repaired", "Okonkwo");
    service.say("repaired", "🙂 oh conk woe w1 aid a ring");
    service.say("repaired", "w2");

    for (int load = 0; load < 2; load++) {
      assertAre(WORDS, "🙂", "Okonkwo", "w1", "Ada", "Ng", ".", "w2", ".");
      assertAre(WORDS + ".repaired", "Okonkwo", "Ada", "Ng");
      assertAre(HEARD, "oh conk woe", "aid a ring");
      assertThat(browser.texts(REASONS))
          .hasSize(2)
          .allMatch(why -> why.matches("from a hint, 9\\d% sure"));
      assertAre("[data-ref=repairCount]", "2 repairs");
      browser.find(".transcript").sendKeys("nn");
      assertShows(".inspector .repair", "aid a ring → Ada Ng from a hint");
      assertShows(".inspector tbody", "Hints");
      assertThat(browser.texts(".inspector .notice")).as("a score that differs").isEmpty();
      open("#/document?name=repaired");
    }
    open("");
    assertAre(".latest-repairs b", "Ada Ng", "Okonkwo");
  }

  @Test
  void undo_takesOneAction_keepsTheOtherRepairs_andIsRemembered() {
    service.say("undone", HINTS);
    service.say("undone", "W1, oh conk woe w2 aid a ring w3!");
    open("#/document?name=undone");

    browser.click(".transcript .undo");

    assertShows(".outcome", "Undone: it is “oh conk woe” again");
    assertAre(WORDS, "W1,", "oh", "conk", "woe", "w2", "Ada", "Ng", "w3!", ".");
    assertAre(HEARD, "aid a ring");
    open("#/document?name=undone");
    assertAre(WORDS + ".corrected", "oh", "conk", "woe");
    browser.find(".transcript").sendKeys("nu");
    assertAre(HEARD);
    assertThat(lastText("undone")).isEqualTo("W1, oh conk woe w2 aid a ring w3!");
    assertThat(service.say("undone", "oh conk woe").json().get("repairs")).isEmpty();
  }

  private static String lastText(String document) {
    List<String> texts =
        service.internal("transcript?document=" + document).findValuesAsText("text");
    return texts.get(texts.size() - 1);
  }

  /** Opens the form on a word, and types over that. */
  private static void correct(String word, String text) {
    browser.click(word);
    browser.press(Keys.ENTER);
    assertShows(".corrector .form", "Save");
    browser.press(text, Keys.ENTER);
  }

  @Test
  void correction_changesOneWord_staysText_andTeachesTheRestOfTheDocument() {
    service.say("edited", "{'text': 'W1,  Serona (w2).'}");
    open("#/document?name=edited");

    correct(WORDS + ":nth-child(2)", "Sirona");
    assertAre(WORDS + ".corrected", "Sirona");
    correct(WORDS + ":first-child", "<img/src=x>");
    assertAre(WORDS + ".corrected", "<img/src=x>", "Sirona");

    assertThat(lastText("edited")).isEqualTo("<img/src=x>  Sirona (w2).");
    assertThat(browser.texts("main img")).isEmpty();
    service.say("edited", "w3 Serona");
    assertAre(HEARD, "Serona");
    assertShows(REASONS, "from a correction");
  }

  @Test
  void correction_thatIsOvertakenTooFarBackOrTooLate_isRefusedInPlainWords() {
    service.say("refused", "w1 w2");
    open("#/document?name=refused");
    browser.click(WORDS);
    browser.click("[data-ref=correct]");
    assertShows(".corrector .form", "Save");
    service.say("refused", "{'kind': 'CORRECTION', 'segment': 0, 'text': 'w1 w3'}");
    assertAre(WORDS, "w1", "w3", ".");
    browser.press("w4", Keys.ENTER);
    assertShows(".outcome.refused", "changed in the meantime");
    browser.press(Keys.ESCAPE, Keys.ENTER);
    assertShows(".corrector .form", "Save");

    for (int i = 0; i < 4; i++) {
      service.say("refused", String.join(" ", Samples.sentences(i, 400)));
    }
    browser.press("w5", Keys.ENTER);
    assertShows(".outcome.refused", "too far back to correct");
    assertThat(browser.find(".corrector textarea").getDomProperty("value")).isEqualTo("w5 w3");

    service.say("refused", "{'kind': 'END'}");
    browser.press(Keys.ENTER);
    assertShows(".outcome.refused", "has closed");
  }

  @Test
  void shading_byChanceOfError_followsEachWordsProbability_andOutlastsAReload() {
    List<Double> doubts = new ArrayList<>();
    service
        .say("shaded", "w1 w2 zebra w3 quagga")
        .json()
        .get("words")
        .forEach(word -> doubts.add(word.get("errorProbability").asDouble()));
    open("#/document?name=shaded");
    assertShows(".key", "Shade by");
    browser.find(".key select").sendKeys("chance");
    open("#/document?name=shaded");
    assertShows(WORDS, "quagga");

    String shaded =
        """
        return [...document.querySelectorAll(arguments[0])]
            .map(word => getComputedStyle(word).backgroundColor != 'rgba(0, 0, 0, 0)');
        """;
    assertThat(browser.run(shaded, WORDS))
        .isEqualTo(doubts.stream().map(doubt -> doubt >= 0.1).toList());
    assertThat(browser.find(".by-errors").isDisplayed()).isTrue();
    assertThat(browser.find(".by-surprise").isDisplayed()).isFalse();
    browser.find(".key select").sendKeys("surprise");
  }

  @Test
  void typing_withHints_isRepairedAndExplained() {
    open("#/try");
    browser.click("[data-ref=repairExample]");

    assertShows(HEARD, "oh conk woe");
    browser.click(HEARD);
    assertShows(".inspector .repair", "Okonkwo");
    assertShows(".inspector tbody", "Hints");
    assertAre(".inspector .notice, #repair-off");
    browser.find(".hints input").sendKeys(Keys.chord(Keys.CONTROL, "a"), "<b>x</b> = factory");
    assertAre(HEARD, "factory");
    assertAre(WORDS + ".repaired", "<b>x</b>");
  }

  @Test
  void withoutRepair_thePageSaysHowToTurnItOn_andStillCorrects() {
    try (DashboardFixture plain =
        service.beside(folder.resolve("plain"), Scoring.of(Meetings.MODEL))) {
      int port = URI.create(plain.url()).getPort();
      open(port, "#/try");
      assertShows("#repair-off", "serve --repair");

      plain.say("d", "The team did well. Our Serona, too.");
      open(port, "#/document?name=d");
      correct(WORDS + ":nth-child(7)", "Sirona");
      assertAre(WORDS, "the", "team", "did", "well", ".", "our", "sirona", "too", ".");
      open("#/try");
    }
  }

  @Test
  void html_inANameAUserOrAWord_showsAsText() {
    String name = "<img src=x onerror=alert(1)> & ?#/%";
    String user = "<b>bold</b>";
    String word = "<img/src=x/onerror=alert(1)>";
    service.say(encode(name) + "&user=" + encode(user), "&amp; " + word + " " + word);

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
    service.send(events);
    service.say("late", "{'seq': 5, 'text': 'w1'}");
    assertThat(service.say("late", "{'seq': 2, 'text': 'w1'}").status()).isEqualTo(422);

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
    service.say("noise", String.join(" ", Troubles.foreign(600)));

    open("");
    assertCharted("perplexity");
    assertCharted("throughput");
    assertShows("#alerts li", "Raisednoise");
    assertShows("#alerts li", "Many unknown words");
    assertShows(".tiles .alarm dt", "Alerts on");
    browser.find(".controls select").sendKeys("With");
    eventually(() -> assertThat(browser.texts(NAMES)).contains("noise").doesNotContain("late"));
    browser.click("#alerts a[href*=noise]");
    assertShows(".inspector .heading", "Position 600 ");
  }

  @Test
  void overview_namesALoop_whichTheAvroValueCannot() {
    service.say("stuck", "you know ".repeat(10));

    open("");
    assertShows("#alerts li", "Stuck in a loop: 15 words at word 15");
    assertThat(service.internal("summary?document=stuck").toString()).contains("REPETITION");
  }

  @Test
  void typing_isScoredAndCompleted_andStoresNothing() {
    open("#/try");
    long documents = service.internal("documents").get("total").asLong();

    browser.find("textarea").sendKeys("w1 zebra\nw1 ze");
    assertAre(WORDS, "w1", "zebra", ".", "w1", "ze");
    assertAre(".suggestions bdi", "zebra");
    browser.click(".suggestions button");

    assertAre(WORDS, "w1", "zebra", ".", "w1", "zebra");
    assertAre(WORDS + ".learned", "zebra");
    assertThat(service.internal("documents").get("total").asLong()).isEqualTo(documents);
  }

  @Test
  void page_afterALostConnection_saysSo_andCatchesUpByItself() throws IOException {
    service.say("cut", "w1");
    open("#/document?name=cut");
    assertAre(WORDS, "w1", ".");

    cable.unplug();
    try {
      service.say("cut", "w2");
      assertShows("#problem", "The service does not answer");
    } finally {
      cable.plug();
    }

    assertAre(WORDS, "w1", ".", "w2", ".");
    assertAre("#problem");
    // Only the stream brings partials, and only those sent once it is open again.
    eventually(
        () -> {
          service.say("cut", "{'kind': 'PARTIAL', 'text': 'w3'}");
          assertThat(browser.texts(PARTIAL)).containsExactly("w3");
        });
  }

  @Test
  void erasure_takesTheWordsOffAnOpenPage() {
    service.say("diary&user=cleo", "w1 secret");
    open("#/document?name=diary&user=cleo");
    assertShows(".caches", "secret");

    service.erase("cleo");

    assertShows("#absent", "was erased");
    eventually(
        () ->
            assertThat((String) browser.run("return document.body.textContent"))
                .doesNotContain("secret"));
  }
}
