package io.livelm.http.gateway;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.livelm.adapt.DocumentReplay;
import io.livelm.adapt.LanguageModel;
import io.livelm.avro.Summary;
import io.livelm.http.dashboard.Activity;
import io.livelm.http.dashboard.Dashboard;
import io.livelm.http.dashboard.DocumentList;
import io.livelm.http.dashboard.Explainer;
import io.livelm.http.dashboard.Passage;
import io.livelm.http.dashboard.RepairedAnswer;
import io.livelm.http.dashboard.Transcripts;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The routes that only the page uses. They change with it, and are no part of the interface. */
final class DashboardRoutes {
  private static final String PREFIX = "/internal/dashboard/";
  private static final String BUSY = "the service is busy explaining other words";
  private static final int MAX_BODY_BYTES = 4 << 20;

  /** A text of which the page wants to know where each token stands. */
  record Written(@Nullable String text) {}

  private final Supplier<Backend> backend;

  /** However many pages are open, explaining takes at most one core from scoring. */
  private final Semaphore explaining = new Semaphore(1, true);

  /** Bounds the bodies that wait on the heap for their turn. */
  private final Semaphore waiting = new Semaphore(8);

  DashboardRoutes(Supplier<Backend> backend) {
    this.backend = backend;
  }

  void addTo(RoutesConfig routes) {
    routes.get("/", PageFiles::page);
    routes.get(PREFIX + "files/{name}", PageFiles::file);
    routes.get(PREFIX + "model", this::model);
    routes.get(PREFIX + "activity", this::activity);
    routes.get(PREFIX + "documents", this::documents);
    routes.get(PREFIX + "summary", this::summary);
    routes.get(PREFIX + "transcript", this::transcript);
    routes.post(PREFIX + "steps", http -> explain(http, Explainer::steps));
    routes.post(PREFIX + "word", http -> explain(http, DashboardRoutes::lastWord));
    routes.post(PREFIX + "typed", http -> explain(http, Explainer::typed));
    routes.post(PREFIX + "repairs", this::repairs);
    routes.post(PREFIX + "tokens", this::tokens);
  }

  private void model(Context http) {
    Dashboard dashboard = backend.get().dashboard();
    LanguageModel model = dashboard.explainer().model();
    Json.send(
        http,
        200,
        Json.object()
            .put("id", model.id())
            .put("repairs", dashboard.explainer().repairs())
            .put("notice", dashboard.notice())
            .put("reach", DocumentReplay.REACH)
            .put("step", Explainer.STEP)
            .put("maxWords", Passage.MAX_WORDS)
            .putPOJO("components", model.componentNames()));
  }

  private void activity(Context http) {
    long now = System.currentTimeMillis();
    Backend current = backend.get();
    Activity.Recent recent = current.dashboard().activity().at(now);
    ObjectNode answer =
        Json.object()
            .put("now", now)
            .put("period", Activity.PERIOD.toMillis())
            .put("lag", current.metrics().lag())
            .put("hasThresholds", current.dashboard().explainer().model().devRanges() != null)
            .putPOJO("deadLetters", recent.deadLetters());
    answer.putArray("windows").addAll(recent.windows().stream().map(Json::of).toList());
    answer.putArray("alerts").addAll(recent.alerts().stream().map(Json::of).toList());
    Json.send(http, 200, answer);
  }

  private void documents(Context http) {
    Parameters parameters =
        new Parameters(http.req(), "search", "show", "sort", "descending", "offset", "limit");
    DocumentList.Query query =
        new DocumentList.Query(
            requireNonNullElse(parameters.text("search"), "").strip(),
            parameters.choice("show", DocumentList.Show.ALL),
            parameters.choice("sort", DocumentList.Sort.NAME),
            parameters.flag("descending"),
            parameters.offset(),
            parameters.limit(25, 1000),
            System.currentTimeMillis());
    DocumentList list = DocumentList.of(backend.get().summaries(), query);
    ObjectNode answer =
        Json.object()
            .put("total", list.total())
            .put("open", list.open())
            .put("alerting", list.alerting())
            .put("matching", list.matching())
            .set("featured", json(list.featured()));
    answer.putArray("page").addAll(list.page().stream().map(Json::of).toList());
    Json.send(http, 200, answer);
  }

  /** The public route cannot name a document called "..", since a browser tidies its path. */
  private void summary(Context http) {
    Parameters parameters = new Parameters(http.req(), "document", "user");
    Summary summary = backend.get().summaries().of(parameters.documentInQuery());
    Json.send(http, 200, Json.object().set("summary", json(summary)));
  }

  private void transcript(Context http) {
    Parameters parameters = new Parameters(http.req(), "document", "user", "limit");
    int limit = parameters.limit(Transcripts.MAX_WORDS, Transcripts.MAX_WORDS);
    Backend current = backend.get();
    Summary summary = current.summaries().of(parameters.documentInQuery());
    ObjectNode answer = Json.object().set("summary", json(summary));
    answer.putPOJO(
        "segments",
        summary == null ? List.of() : current.dashboard().transcripts().of(summary, limit));
    Json.send(http, 200, answer);
  }

  private static JsonNode json(@Nullable Summary summary) {
    return summary == null ? NullNode.getInstance() : Json.of(summary);
  }

  private static Explainer.Explanation lastWord(Explainer explainer, Passage passage) {
    if (passage.words().isEmpty()) {
      throw new HttpError(400, "there is no word to explain");
    }
    return explainer.lastWord(passage);
  }

  private void repairs(Context http) throws IOException {
    LanguageModel model = backend.get().dashboard().explainer().model();
    RepairedAnswer answer = parse(RequestBody.read(http), RepairedAnswer.class, "an answer");
    send(http, orRefused(() -> answer.place(model)));
  }

  private void tokens(Context http) throws IOException {
    LanguageModel model = backend.get().dashboard().explainer().model();
    String text = parse(RequestBody.read(http), Written.class, "a text").text();
    send(http, model.tokens(requireNonNullElse(text, "")));
  }

  private void explain(Context http, BiFunction<Explainer, Passage, Object> work)
      throws IOException, InterruptedException {
    if (!waiting.tryAcquire()) {
      throw new HttpError(429, BUSY);
    }
    try {
      explainInTurn(http, work);
    } finally {
      waiting.release();
    }
  }

  private void explainInTurn(Context http, BiFunction<Explainer, Passage, Object> work)
      throws IOException, InterruptedException {
    Explainer explainer = backend.get().dashboard().explainer();
    byte[] body = http.req().getInputStream().readNBytes(MAX_BODY_BYTES + 1);
    if (body.length > MAX_BODY_BYTES) {
      throw new HttpError(413, "the passage is too large: the limit is 4 MiB");
    }
    if (!explaining.tryAcquire(3, TimeUnit.SECONDS)) {
      throw new HttpError(429, BUSY);
    }
    Object answer;
    try {
      Passage passage = parse(body, Passage.class, "a passage");
      answer = orRefused(() -> work.apply(explainer, passage));
    } finally {
      explaining.release();
    }
    send(http, answer);
  }

  private static void send(Context http, Object answer) {
    Json.send(http, 200, Json.MAPPER.getNodeFactory().pojoNode(answer));
  }

  private static Object orRefused(Supplier<Object> work) {
    try {
      return work.get();
    } catch (IllegalArgumentException invalid) {
      throw new HttpError(400, String.valueOf(invalid.getMessage()));
    }
  }

  private static <T> T parse(byte[] body, Class<T> type, String name) throws IOException {
    String reason = "the body is not " + name + " in JSON";
    try {
      T value = Json.MAPPER.readValue(body, type);
      if (value != null) {
        return value;
      }
    } catch (JsonProcessingException e) {
      if (e.getCause() instanceof IllegalArgumentException invalid) {
        reason = String.valueOf(invalid.getMessage());
      }
    }
    throw new HttpError(400, reason);
  }
}
