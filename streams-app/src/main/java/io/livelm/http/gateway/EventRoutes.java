package io.livelm.http.gateway;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.javalin.http.Context;
import io.livelm.avro.Event;
import io.livelm.avro.Kind;
import io.livelm.events.Refusal;
import io.livelm.kafka.replies.Answer;
import io.livelm.kafka.replies.RequestReply;
import io.livelm.transcripts.ReadOptions;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;

/** The routes that write events. No thread is held while Kafka or the scorer is waited for. */
final class EventRoutes {
  /** Longer than a write can take, so that running out of it means that Kafka has the event. */
  private static final Duration PATIENCE = RequestReply.WRITE_TIMEOUT.multipliedBy(2);

  /** What all unfinished requests may hold together, and the least that one counts for. */
  private static final int BUDGET_BYTES = 16 << 20;

  private static final int REQUEST_BYTES = 4 << 10;

  /** The most that a whole transcript may have: a few hours of a recognizer's JSON. */
  private static final int TRANSCRIPT_BYTES = 8 << 20;

  private record Reply(int status, JsonNode body) {}

  private final Supplier<Backend> backend;
  private final Executor threads;
  private final Semaphore budget = new Semaphore(BUDGET_BYTES);

  /** Bodies of over 1 MiB that are being received, which the budget does not count yet. */
  private final Semaphore largeBodies = new Semaphore(2);

  EventRoutes(Supplier<Backend> backend, Executor threads) {
    this.backend = backend;
    this.threads = threads;
  }

  void post(Context http) throws IOException, Refusal {
    Parameters parameters = new Parameters(http.req(), "user", "format", "field", "seq", "wait");
    ReadOptions reading = parameters.reading();
    if (reading == null && RequestBody.isDeclaredTranscript(http)) {
      reading = ReadOptions.DEFAULTS;
    }
    MessageDecoder decoder =
        new MessageDecoder(parameters.document(), reading, backend.get().framedEvents());
    boolean wait = parameters.flag("wait");
    byte[] start = http.req().getInputStream().readNBytes(MessageDecoder.MAX_BYTES + 1);
    if (start.length == 0) {
      throw new HttpError(400, "the body is empty; send an event as JSON, or text");
    } else if (start.length <= MessageDecoder.MAX_BYTES) {
      send(
          http,
          start.length,
          decoder.decode(start, RequestBody.contentType(http), parameters.number("seq")),
          wait);
    } else if (reading == null) {
      throw RequestBody.unread(
          http, 413, "the body is too large: the limit is 1 MiB, or 8 MiB with ?format");
    } else if (!largeBodies.tryAcquire()) {
      throw RequestBody.unread(
          http, 429, "too many large bodies are under way; nothing of this one was written");
    } else {
      try {
        byte[] body = transcript(http, start);
        send(
            http,
            body.length,
            decoder.decode(body, RequestBody.contentType(http), parameters.number("seq")),
            wait);
      } finally {
        largeBodies.release();
      }
    }
  }

  private void send(Context http, int bytes, MessageDecoder.Decoded decoded, boolean wait) {
    RequestReply replies = backend.get().replies();
    reply(
        http,
        bytes,
        () ->
            wait ? ask(replies, decoded.events(), decoded.transcript()) : write(replies, decoded));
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

  private static CompletableFuture<Reply> write(
      RequestReply replies, MessageDecoder.Decoded decoded) {
    ObjectNode body = Json.object().put("events", decoded.events().size());
    if (!decoded.warnings().isEmpty()) {
      decoded.warnings().forEach(body.putArray("warnings")::add);
    }
    return inOrder(decoded.events(), replies::write).thenApply(written -> new Reply(202, body));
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

  private static byte[] transcript(Context http, byte[] start) throws IOException {
    byte[] rest = http.req().getInputStream().readNBytes(TRANSCRIPT_BYTES + 1 - start.length);
    if (start.length + rest.length > TRANSCRIPT_BYTES) {
      throw RequestBody.unread(
          http, 413, "the body is too large: the limit is 8 MiB; use 'livelm send'");
    }
    return ByteBuffer.allocate(start.length + rest.length).put(start).put(rest).array();
  }
}
