package io.livelm.http.gateway;

import io.javalin.http.Context;
import io.javalin.router.Endpoint;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.util.concurrent.TimeUnit;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.RequestLog;
import org.eclipse.jetty.server.Response;
import org.jspecify.annotations.Nullable;

/**
 * Times every request, by its route's pattern. Nothing that a client writes becomes a label: a
 * request that is turned away, or that no route takes, has the route "other".
 */
final class RequestMeters implements RequestLog {
  /** The request attribute that holds the method and the pattern. */
  static final String ROUTE = RequestMeters.class.getName();

  private volatile @Nullable MeterRegistry registry;

  static void noteRoute(Context http) {
    Endpoint endpoint = http.endpoints().matchedHttpEndpoint();
    if (endpoint != null) {
      http.attribute(ROUTE, endpoint.method.name() + " " + endpoint.path);
    }
  }

  void recordIn(MeterRegistry registry) {
    this.registry = registry;
  }

  @Override
  public void log(Request request, Response response) {
    MeterRegistry meters = registry;
    if (meters != null) {
      Timer.builder("livelm.http.requests")
          .description("HTTP requests and WebSocket handshakes, from arrival to answer")
          .tag("route", request.getAttribute(ROUTE) instanceof String route ? route : "other")
          .tag("status", Integer.toString(response.getStatus()))
          .register(meters)
          .record(System.nanoTime() - request.getBeginNanoTime(), TimeUnit.NANOSECONDS);
    }
  }
}
