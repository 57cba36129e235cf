package io.livelm.http.gateway;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Set;
import java.util.function.IntSupplier;

/**
 * Turns away requests without the token, and those on a connection too many. Probes always pass.
 */
final class Admission extends HttpFilter {
  private static final long serialVersionUID = 1L;

  /** Compared with the path as it was sent, so that no other spelling of a path gets by. */
  private static final Set<String> PROBES = Set.of("/health/live", "/health/ready");

  private final transient Listener listener;
  private final transient IntSupplier connections;

  Admission(Listener listener, IntSupplier connections) {
    this.listener = listener;
    this.connections = connections;
  }

  @Override
  protected void doFilter(
      HttpServletRequest request, HttpServletResponse response, FilterChain next)
      throws IOException, ServletException {
    AccessToken token = listener.token();
    if (PROBES.contains(request.getRequestURI())) {
      next.doFilter(request, response);
    } else if (token != null && !token.isIn(request.getHeader("Authorization"))) {
      response.addHeader("WWW-Authenticate", "Bearer realm=\"livelm\"");
      response.addHeader("WWW-Authenticate", "Basic realm=\"livelm\"");
      refuse(response, 401, "the token is missing or wrong; send 'Authorization: Bearer TOKEN'");
    } else if (connections.getAsInt() > listener.maxConnections()) {
      refuse(
          response,
          503,
          "too many connections are open: the limit is " + listener.maxConnections());
    } else {
      next.doFilter(request, response);
    }
  }

  private static void refuse(HttpServletResponse response, int status, String reason)
      throws IOException {
    response.setHeader("Connection", "close");
    new HttpError(status, reason).send(response);
  }
}
