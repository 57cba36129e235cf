package io.livelm.http.dashboard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.livelm.adapt.LanguageModel;
import io.livelm.avro.Event;
import io.livelm.avro.Kind;
import io.livelm.events.DocumentId;
import io.livelm.events.SampleEvents;
import io.livelm.events.Scoring;
import io.livelm.http.gateway.Client;
import io.livelm.kafka.cluster.Topics;
import io.livelm.repair.Repairer;
import io.livelm.service.Service;
import io.livelm.service.ServiceOptions;
import io.livelm.service.TestBroker;
import io.livelm.training.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Times the page with 10,000 documents and a transcript of 50,000 words, in which every fifth
 * sentence has a repair, and prints the figures. It runs only by name. {@code -Dmodel} and {@code
 * -Dtext} replace made-up ones.
 */
class ResponsivenessCheck {
  private static final Topics TOPICS = new Topics("responsiveness");
  private static final int DOCUMENTS = 10_000;
  private static final int WORDS = 50_000;
  private static final int TIMES = 5;

  /** Words to send, of which repair takes none for another. */
  private static final List<String> UNLIKE = List.of("apple", "river", "window", "tiger", "piano");

  /** Does something, and resolves once a frame has been drawn in which a condition holds. */
  private static final String TIMER =
      """
      const $ = selector => document.querySelector(selector);
      const text = selector => $(selector)?.textContent ?? '';
      const frame = () => new Promise(done => requestAnimationFrame(() => setTimeout(done)));
      return (async () => {
        const start = performance.now();
        ACTION;
        let last = start, stall = 0, met = false;
        while (!met) {
          met = CONDITION;
          await frame();
          stall = Math.max(stall, performance.now() - last);
          last = performance.now();
        }
        return [last - start, stall, document.querySelectorAll('*').length];
      })();
      """;

  private record Trial(String action, String condition) {}

  private Browser browser;

  @Test
  void page_staysResponsive(@TempDir Path folder) throws IOException {
    String file = System.getProperty("model");
    LanguageModel model =
        file == null ? Samples.MODEL : LanguageModel.open(Path.of(file), System.err::println);
    try (Service service =
            new Service(
                new Scoring(model, new Repairer(model)),
                ServiceOptions.local(folder.resolve("d"), TOPICS, 1));
        Browser opened = new Browser(folder.resolve("browser"))) {
      browser = opened;
      load(service);
      browser.open(service.httpUrl() + "/#/try");
      overview();
      transcript();
      assertThat(browser.errors()).isEmpty();
    }
  }

  /** The long document comes first, so that its words must be found behind all the others'. */
  private static void load(Service service) throws IOException {
    String text = System.getProperty("text");
    List<String> sentences = new ArrayList<>();
    int words = 0;
    for (String line :
        text == null ? Samples.sentences(1, WORDS) : Files.readAllLines(Path.of(text))) {
      if (words < WORDS && !line.isBlank()) {
        sentences.add(sentences.size() % 5 == 0 ? "oh conk woe " + line : line);
        words += line.split(" ", -1).length;
      }
    }
    assertThat(words).isGreaterThanOrEqualTo(WORDS);
    List<Event> events = SampleEvents.events(new DocumentId(null, "long"), sentences, false);
    events.remove(events.size() - 1);
    Event.Builder hints = Event.newBuilder().setDocument("long").setKind(Kind.HINTS);
    events.add(0, hints.setText("Okonkwo = oh conk woe").build());
    for (int i = 0; i < DOCUMENTS; i++) {
      String sentence = sentences.get(i % sentences.size());
      events.add(Event.newBuilder().setDocument("call-" + i).setText(sentence).build());
    }
    service.awaitReady();
    TestBroker.send(service.cluster(), TOPICS, events);
    Client client = new Client(service.httpUrl());
    String last = "/v1/documents/call-" + (DOCUMENTS - 1);
    await().atMost(Duration.ofMinutes(5)).until(() -> client.get(last).status() == 200);
  }

  private void overview() {
    open("Open the overview", "#/", "text('.pager').includes('of 10,001')");
    time(
        "Search",
        i ->
            new Trial(
                "$('input').value = 'call-" + (9000 + i) + "'; $('input').oninput()",
                "text('.documents a') == 'call-" + (9000 + i) + "'"));
    run(new Trial("$('input').value = ''; $('input').oninput()", "!$('.pager').hidden"));
    time(
        "Sort",
        i ->
            new Trial(
                "const was = text('.documents a'); $('th:nth-child(3) button').click()",
                "text('.documents a') != was"));
  }

  private void transcript() {
    String page = "#/document?name=long";
    open("Open the transcript", page, "$('.transcript p:last-child > .w') != null");
    open("Open it, until the last word is explained", page, "$('.caches') != null");
    time(
        "Scroll to a distant place",
        i ->
            new Trial(
                "const box = $('.transcript'), p = box.querySelectorAll('p')["
                    + 97 * i
                    + "];"
                    + " box.scrollTop += p.getBoundingClientRect().top - box.getBoundingClientRect().top",
                "p.querySelector('.w') != null"));
    time(
        "Explain a word near the end",
        i ->
            new Trial(
                "const was = text('.inspector .heading'); $('.transcript').dispatchEvent("
                    + "new KeyboardEvent('keydown', {key: '"
                    + (i == 0 ? "End" : "ArrowUp")
                    + "'}))",
                "text('.inspector .heading') != was"));
    assertThat(browser.texts(".inspector .notice")).as("a score that differs").isEmpty();
    browser.click("[data-ref=follow]");
    time(
        "Send a word, until it shows",
        i ->
            new Trial(
                "fetch('v1/documents/long/events', {method: 'POST', body: '"
                    + UNLIKE.get(i)
                    + "'})",
                "text('.transcript p:last-child').includes('" + UNLIKE.get(i) + ".')"));
  }

  private void open(String what, String fragment, String condition) {
    time(
        what,
        i -> {
          run(new Trial("location.hash = '#/try'", "text('h1') == 'Try it'"));
          return new Trial(
              "location.hash = '" + fragment + "'", "text('h1') != 'Try it' && " + condition);
        });
  }

  private List<Double> run(Trial trial) {
    String script = TIMER.replace("ACTION", trial.action()).replace("CONDITION", trial.condition());
    return ((List<?>) browser.run(script)).stream().map(n -> ((Number) n).doubleValue()).toList();
  }

  private void time(String what, IntFunction<Trial> trials) {
    List<List<Double>> runs = IntStream.range(0, TIMES).mapToObj(trials).map(this::run).toList();
    double[] times = runs.stream().mapToDouble(run -> run.get(0)).sorted().toArray();
    System.out.printf(
        Locale.ROOT,
        "%-42s median %5.0f ms, worst %5.0f ms, longest frame %4.0f ms, %5.0f elements%n",
        what,
        times[TIMES / 2],
        times[TIMES - 1],
        runs.stream().mapToDouble(run -> run.get(1)).max().orElseThrow(),
        runs.stream().mapToDouble(run -> run.get(2)).max().orElseThrow());
  }
}
