package io.livelm.http.gateway;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import io.javalin.http.Context;
import io.livelm.avro.Event;
import io.livelm.avro.Kind;
import io.livelm.events.Refusal;
import io.livelm.kafka.replies.Answer;
import io.livelm.kafka.replies.RequestReply;
import io.livelm.transcripts.TranscriptException;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The routes that write events. No thread is held while Kafka or the scorer is waited for. */
final class EventRoutes {
  /** Longer than a write can take, so that running out of it means that Kafka has the event. */
  private static final Duration PATIENCE = RequestReply.WRITE_TIMEOUT.multipliedBy(2);

  /** What all unfinished requests may hold together, and the least that one counts for. */
  private static final int BUDGET_BYTES = 16 << 20;

  private static final int REQUEST_BYTES = 4 << 10;

  private static final Pattern DECLARED =
      Pattern.compile("\\s*(application/json|application/avro|avro/binary|text/plain)\\s*(;.*)?");

  /** What clients send when they were told no type. */
  private static final Pattern UNDECLARED =
      Pattern.compile("\\s*(application/(x-www-form-urlencoded|octet-stream)\\s*(;.*)?)?");

  private record Reply(int status, JsonNode body) {}

  private final Supplier<Backend> backend;
  private final Executor threads;
  private final Semaphore budget = new Semaphore(BUDGET_BYTES);

  EventRoutes(Supplier<Backend> backend, Executor threads) {
    this.backend = backend;
    this.threads = threads;
  }

  void post(Context http) throws IOException, Refusal, TranscriptException {
    Parameters parameters = new Parameters(http.req(), "user", "format", "seq", "wait");
    MessageDecoder decoder =
        new MessageDecoder(
            parameters.document(), parameters.format(), backend.get().framedEvents());
    boolean wait = parameters.flag("wait");
    byte[] body = body(http);
    if (body.length == 0) {
      throw new HttpError(400, "the body is empty; send an event as JSON, or text");
    }
    List<Event> events = decoder.events(body, contentType(http), parameters.number("seq"));
    RequestReply replies = backend.get().replies();
    reply(
        http,
        body.length,
        () -> wait ? ask(replies, events, decoder.format() != null) : write(replies, events));
  }

  /** Always waits: what the user says after the answer must not meet a copy of the ERASE. */
  void erase(Context http) {
    String user = new Parameters(http.req(), "wait").user();
    Event event = Event.newBuilder().setKind(Kind.ERASE).setUser(user).setDocument(user).build();
    RequestReply replies = backend.get().replies();
    reply(http, 0, () -> ask(replies, List.of(event), false));
  }

  private void reply(Context http, int bytes, Supplier<CompletableFuture<Reply>> work) {
    int cost = Math.max(bytes, REQUEST_BYTES);
    if (!budget.tryAcquire(cost)) {
      throw new HttpError(429, "too many requests are under way; nothing of this one was written");
    }
    // The reply is written on one of our threads, since a slow client would hold up Kafka's.
    CompletableFuture<Void> replied =
        CompletableFuture.completedFuture(work)
            .thenCompose(Supplier::get)
            .handleAsync(
                (reply, e) -> {
                  budget.release(cost);
                  if (e == null) {
                    Json.send(http, reply.status(), reply.body());
                  } else {
                    HttpError.of(e).send(http);
                  }
                  return null;
                },
                threads);
    http.future(() -> replied);
  }

  private static CompletableFuture<Reply> write(RequestReply replies, List<Event> events) {
    return inOrder(events, replies::write)
        .thenApply(written -> new Reply(202, Json.object().put("events", written.size())));
  }

  private CompletableFuture<Reply> ask(RequestReply replies, List<Event> events, boolean asList) {
    return inOrder(
            events,
            event -> replies.ask(event).orTimeout(PATIENCE.toMillis(), TimeUnit.MILLISECONDS))
        .thenApplyAsync(
            answers -> {
              ArrayNode list = Json.MAPPER.createArrayNode();
              answers.forEach(answer -> list.add(Json.of(answer)));
              boolean refused = answers.stream().anyMatch(Answer.Refused.class::isInstance);
              return new Reply(refused ? 422 : 200, asList ? list : list.get(0));
            },
            threads);
  }

  /** Stops at an event that fails at once: those after it would make it late when it is resent. */
  private static <T> CompletableFuture<List<T>> inOrder(
      List<Event> events, Function<Event, CompletableFuture<T>> send) {
    List<CompletableFuture<T>> results = new ArrayList<>();
    for (Event event : events) {
      CompletableFuture<T> result = send.apply(event);
      results.add(result);
      if (result.isCompletedExceptionally()) {
        break;
      }
    }
    return CompletableFuture.allOf(results.toArray(CompletableFuture<?>[]::new))
        .thenApply(done -> results.stream().map(CompletableFuture::join).toList());
  }

  private static byte[] body(Context http) throws IOException {
    byte[] body = http.req().getInputStream().readNBytes(MessageDecoder.MAX_BYTES + 1);
    if (body.length > MessageDecoder.MAX_BYTES) {
      // A client that is still sending would see a broken connection instead of the answer.
      http.req().getInputStream().skip(BUDGET_BYTES);
      throw new HttpError(413, "the body is too large: the limit is 1 MiB");
    }
    return body;
  }

  private static @Nullable String contentType(Context http) {
    if (!requireNonNullElse(http.header("Content-Encoding"), "identity")
        .equalsIgnoreCase("identity")) {
      throw new HttpError(415, "the body must not be compressed");
    }
    String type = requireNonNullElse(http.header("Content-Type"), "").toLowerCase(Locale.ROOT);
    if (UNDECLARED.matcher(type).matches()) {
      return null;
    }
    if (!DECLARED.matcher(type).matches()) {
      throw new HttpError(
          415, "Content-Type must be application/json, text/plain or application/avro");
    }
    return type;
  }
}
