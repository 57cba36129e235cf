package io.livelm.http.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.javalin.http.Context;
import io.livelm.adapt.AdaptedNgram;
import io.livelm.adapt.Chunk;
import io.livelm.adapt.Document;
import io.livelm.adapt.Profile;
import io.livelm.adapt.Suggestion;
import io.livelm.adapt.Suggestions;
import io.livelm.arpa.ArpaWriter;
import io.livelm.avro.Summary;
import io.livelm.events.DocumentId;
import io.livelm.kafka.replies.Summaries;
import io.livelm.kafka.topology.LiveStores;
import io.livelm.kafka.topology.StoredDocument;
import io.livelm.ngram.BackoffModel;
import io.livelm.text.InputException;
import java.io.OutputStreamWriter;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** The routes that read: summaries from their topic, and the rest from the stores. */
final class ReadRoutes {
  private final Supplier<Backend> backend;

  /** An adapted model is as large as the static one, so only one is on the heap at a time. */
  private final Semaphore exporting = new Semaphore(1, true);

  ReadRoutes(Supplier<Backend> backend) {
    this.backend = backend;
  }

  void summaries(Context http) {
    Parameters parameters = new Parameters(http.req(), "user", "limit", "offset");
    int limit = parameters.limit(1000, 10_000);
    int offset = parameters.offset();
    Summaries.Latest latest =
        backend.get().summaries().latest(parameters.text("user"), offset + limit);
    ObjectNode page = Json.object().put("total", latest.total());
    page.putArray("documents")
        .addAll(latest.summaries().stream().skip(offset).map(Json::of).toList());
    Json.send(http, 200, page);
  }

  void summary(Context http) {
    Summary summary = backend.get().summaries().of(new Parameters(http.req(), "user").document());
    if (summary == null) {
      throw new HttpError(404, "there is no such document; a user's document needs ?user");
    }
    Json.send(http, 200, Json.of(summary));
  }

  void nextWords(Context http) {
    Parameters parameters = new Parameters(http.req(), "user", "prefix", "limit");
    DocumentId id = parameters.document();
    String prefix = requireNonNullElse(parameters.text("prefix"), "");
    int limit = parameters.limit(10, 1000);
    LiveStores stores = backend.get().stores();
    Document open = stores.document(id);
    ObjectNode answer = Json.object().put("open", open != null);
    ArrayNode words = answer.putArray("words");
    for (Suggestion next :
        Suggestions.next(open == null ? stores.fresh(id.user()) : open, prefix, limit)) {
      words.addObject().put("word", next.word()).put("logProb", next.logProb());
    }
    Json.send(http, 200, answer);
  }

  void arpa(Context http) throws InterruptedException {
    Document document =
        backend.get().stores().document(new Parameters(http.req(), "user").document());
    if (document == null) {
      throw new HttpError(404, "no such document is open; a user's document needs ?user");
    }
    if (!exporting.tryAcquire(1, TimeUnit.SECONDS)) {
      throw new HttpError(429, "another ARPA file is being written");
    }
    try {
      BackoffModel adapted = AdaptedNgram.of(document);
      http.contentType("text/plain; charset=utf-8");
      ArpaWriter.write(adapted, new OutputStreamWriter(http.outputStream(), UTF_8));
    } catch (InputException noNgram) {
      throw new HttpError(404, String.valueOf(noNgram.getMessage()));
    } finally {
      exporting.release();
    }
  }

  /** For other instances. */
  void excerpt(Context http) {
    Parameters parameters = new Parameters(http.req(), "user", "document");
    if (!parameters.id().matches("\\d{1,9}")) {
      throw new HttpError(400, "a partition is a number");
    }
    StoredDocument.Subject subject =
        new StoredDocument.Subject(parameters.text("user"), parameters.text("document"));
    StoredDocument excerpt =
        backend.get().stores().excerpt(Integer.parseInt(parameters.id()), subject);
    Json.send(http, 200, Json.MAPPER.valueToTree(excerpt));
  }

  void profile(Context http) {
    Parameters parameters = new Parameters(http.req(), "limit");
    String user = parameters.user();
    int limit = parameters.limit(100, 1_000_000);
    Profile profile = backend.get().stores().profile(user);
    if (profile == null) {
      throw new HttpError(
          404, "the user has no profile; it starts with hints or a closed document");
    }
    ObjectNode answer =
        Json.object()
            .put("user", user)
            .put("documents", profile.documents())
            .put("tokens", profile.tokens())
            .put("distinctWords", profile.unigrams().size())
            .putPOJO("hints", profile.hints());
    ArrayNode words = answer.putArray("words");
    for (Chunk.Unigram word : profile.unigrams().stream().limit(limit).toList()) {
      words.addObject().put("word", word.word()).put("count", word.count());
    }
    Json.send(http, 200, answer);
  }
}
