package io.livelm.experiments.bench;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.livelm.adapt.LanguageModel;
import io.livelm.english.WordFrequencies;
import io.livelm.events.Scoring;
import io.livelm.experiments.bench.Scorer.Input;
import io.livelm.http.gateway.Gateway;
import io.livelm.http.gateway.Health;
import io.livelm.http.gateway.Listener;
import io.livelm.kafka.cluster.ServiceException;
import io.livelm.modelfile.AtomicFile;
import io.livelm.repair.Repairer;
import io.livelm.text.InputException;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;

/** The speed of repair beside the scorer's, and the delay of {@code POST /v1/score}. */
record RepairSpeed(Report report, Path modelFile, Path text, int runs) {
  private static final int WARM_UPS = 2;
  private static final int MOST_REQUESTS = 3000;

  /** {@code given} are real hints, if there are any. Lists are filled up with made-up ones. */
  void measure(List<String> given) throws IOException {
    LanguageModel model = LanguageModel.open(modelFile, warning -> {});
    Path few = Files.createTempFile("livelm", ".hints");
    Path many = Files.createTempFile("livelm", ".hints");
    try {
      AtomicFile.writeText(few, String.join("\n", hints(given, model, 1000)));
      AtomicFile.writeText(many, String.join("\n", hints(given, model, 10_000)));
      try (var plain = new ScorerProcess(Input.TEXT, modelFile, text, 1);
          var withFew = new ScorerProcess(Input.REPAIR, modelFile, text, 1, few);
          var withMany = new ScorerProcess(Input.REPAIR, modelFile, text, 1, many)) {
        InterleavedRuns timings =
            new InterleavedRuns(WARM_UPS, runs, List.of(plain::run, withFew::run, withMany::run));
        report.add("Repair with 1,000 hints", timings, 1, "words/s", "the scorer", 0);
        report.add("Repair with 10,000 hints", timings, 2, "words/s", "the scorer", 0);
      }
    } finally {
      Files.delete(few);
      Files.delete(many);
    }
    Health health = new Health(true, true, "BENCH", Map.of());
    try (Gateway gateway =
        Gateway.start(
            Listener.loopback(0), () -> health, new Scoring(model, new Repairer(model)))) {
      for (int count : new int[] {0, 1000}) {
        delay(gateway.url().resolve("/v1/score"), hints(given, model, count));
      }
    }
  }

  /** A made-up hint is two of the model's rare words, as a name is. */
  private static List<String> hints(List<String> given, LanguageModel model, int count) {
    List<String> rare =
        model.ensemble().vocabulary().words().stream()
            .filter(word -> word.length() > 2 && Character.isLetter(word.charAt(0)))
            .filter(word -> WordFrequencies.zipf(word.toLowerCase(Locale.ROOT)) < 3.5)
            .toList();
    Set<String> hints = new LinkedHashSet<>(given.subList(0, Math.min(count, given.size())));
    if (hints.size() < count && rare.size() < 200) {
      throw new InputException("the model has too few rare words to make up hints from");
    }
    Random random = new Random(1);
    while (hints.size() < count) {
      hints.add(
          rare.get(random.nextInt(rare.size())) + " " + rare.get(random.nextInt(rare.size())));
    }
    return List.copyOf(hints);
  }

  /** One client sends the text's sentences one after another, and does so twice to warm up. */
  private void delay(URI route, List<String> hints) throws IOException {
    HttpClient client = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    ObjectMapper json = new ObjectMapper();
    List<String> sentences = new ArrayList<>(Files.readAllLines(text));
    sentences.removeIf(String::isBlank);
    double[] millis = new double[Math.min(MOST_REQUESTS, sentences.size())];
    for (int i = 0; i < (WARM_UPS + 1) * millis.length; i++) {
      byte[] body =
          json.writeValueAsBytes(
              Map.of("text", sentences.get(i % sentences.size()), "hints", hints));
      HttpRequest request =
          HttpRequest.newBuilder(route).POST(HttpRequest.BodyPublishers.ofByteArray(body)).build();
      long start = System.nanoTime();
      try {
        HttpResponse<String> response = client.send(request, HttpResponse.BodyHandlers.ofString());
        if (response.statusCode() != 200) {
          throw new InputException("a line of the text was refused: " + response.body().strip());
        }
      } catch (InterruptedException e) {
        throw ServiceException.interrupted();
      }
      millis[i % millis.length] = (System.nanoTime() - start) / 1e6;
    }
    Arrays.sort(millis);
    String work = String.format(Locale.ROOT, "`POST /v1/score` with %,d hints, ", hints.size());
    report.add(work + "median", millis[millis.length / 2], "ms");
    report.add(work + "99th percentile", millis[(int) (0.99 * millis.length)], "ms");
  }
}
