package io.livelm.http.gateway;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.regex.Pattern;

/**
 * Keeps pages of other sites from using the service through a visitor's browser.
 *
 * <p>A browser names the page behind a request in {@code Origin} or {@code Sec-Fetch-Site}; other
 * clients send neither. A site can also point its own name at loopback, which makes the service its
 * own origin; that shows in {@code Host}. With a token any name will do, since the browser would
 * not send the token to that one.
 */
final class OriginGuard extends HttpFilter {
  private static final long serialVersionUID = 1L;
  private static final Pattern LOOPBACK =
      Pattern.compile("(?i)(localhost|127(\\.\\d{1,3}){3}|\\[(:|0:0:0:0:0:0:0):1])(:\\d+)?");

  private final boolean anyHost;

  OriginGuard(boolean anyHost) {
    this.anyHost = anyHost;
  }

  static boolean isLoopback(String host) {
    return LOOPBACK.matcher(host).matches();
  }

  @Override
  protected void doFilter(
      HttpServletRequest request, HttpServletResponse response, FilterChain next)
      throws IOException, ServletException {
    response.setHeader("X-Content-Type-Options", "nosniff");
    response.setHeader("X-Frame-Options", "DENY");
    response.setHeader("Cross-Origin-Resource-Policy", "same-origin");
    response.setHeader("Cache-Control", "no-store");
    String host = request.getHeader("Host");
    if (!anyHost && host != null && !isLoopback(host)) {
      new HttpError(403, "the Host header must be localhost or a loopback address").send(response);
    } else if (isFromAnotherOrigin(request, String.valueOf(host))) {
      new HttpError(403, "pages from another origin may not use this service").send(response);
    } else {
      next.doFilter(request, response);
    }
  }

  private static boolean isFromAnotherOrigin(HttpServletRequest request, String host) {
    String origin = request.getHeader("Origin");
    if (origin != null) {
      // A proxy in front may have taken the TLS off.
      return !origin.equalsIgnoreCase(request.getScheme() + "://" + host)
          && !origin.equalsIgnoreCase("https://" + host);
    }
    String site = request.getHeader("Sec-Fetch-Site");
    boolean followsLink = "document".equals(request.getHeader("Sec-Fetch-Dest"));
    return ("cross-site".equals(site) || "same-site".equals(site)) && !followsLink;
  }
}
