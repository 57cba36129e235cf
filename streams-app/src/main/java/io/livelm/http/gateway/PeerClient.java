package io.livelm.http.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.livelm.kafka.cluster.ServiceException;
import io.livelm.kafka.topology.Peers;
import io.livelm.kafka.topology.StoredDocument;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.streams.state.HostInfo;
import org.jspecify.annotations.Nullable;

/** Fetches excerpts from the gateways of other instances. */
final class PeerClient implements Peers {
  static final String PATH = "/internal/partitions/";

  /** Each holds a thread of the gateway, and a frozen instance must not get them all. */
  private final Semaphore underWay = new Semaphore(64);

  private final HttpClient http;
  private final @Nullable AccessToken token;
  private final String scheme;

  PeerClient(Listener listener, String scheme) {
    HttpClient.Builder client =
        HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY);
    if (listener.tls() != null) {
      client.sslContext(listener.tls());
    }
    this.http = client.build();
    this.token = listener.token();
    this.scheme = scheme;
  }

  @Override
  public StoredDocument fetch(
      HostInfo instance, int partition, StoredDocument.Subject subject, Duration patience) {
    URI base = Listener.url(scheme, instance.host(), instance.port());
    String query = parameter("user", subject.user()) + parameter("document", subject.document());
    HttpRequest.Builder request =
        HttpRequest.newBuilder(base.resolve(PATH + partition + "?" + query));
    if (token != null) {
      request.header("Authorization", token.authorization());
    }
    String peer = "the instance at " + base + ", which has partition " + partition + ",";
    HttpResponse<byte[]> response = send(request.build(), patience, peer);
    try {
      return switch (response.statusCode()) {
        case 200 -> Json.MAPPER.readValue(response.body(), StoredDocument.class);
        case 401 -> throw new ServiceException(peer + " has another token");
        case 503 -> throw new ServiceException(peer + " is not ready");
        default -> throw new ServiceException(peer + " answers " + response.statusCode());
      };
    } catch (IOException e) {
      throw new ServiceException(peer + " gives no valid answer; check its --advertised-url");
    }
  }

  private HttpResponse<byte[]> send(HttpRequest request, Duration patience, String peer) {
    if (!underWay.tryAcquire()) {
      throw new ServiceException("too many requests are waiting for other instances");
    }
    // A request's own timeout would not cover its body.
    Future<HttpResponse<byte[]>> response = http.sendAsync(request, BodyHandlers.ofByteArray());
    try {
      return response.get(patience.toNanos(), TimeUnit.NANOSECONDS);
    } catch (ExecutionException e) {
      throw new ServiceException(peer + " cannot be reached", e);
    } catch (TimeoutException e) {
      throw new ServiceException(peer + " does not answer in time");
    } catch (InterruptedException e) {
      throw ServiceException.interrupted();
    } finally {
      response.cancel(true);
      underWay.release();
    }
  }

  private static String parameter(String name, @Nullable String value) {
    return value == null ? "" : name + "=" + URLEncoder.encode(value, UTF_8) + "&";
  }
}
