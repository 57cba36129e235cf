package io.livelm.http.gateway;

import io.livelm.kafka.cluster.ServiceException;
import io.livelm.text.InputException;
import java.net.InetAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.UnknownHostException;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/**
 * Where the gateway listens, and whom it lets in. One that other machines could reach cannot be
 * made without a token.
 *
 * @param port 0 for any free one
 * @param advertised how other instances reach this one, or null for its own address
 */
public record Listener(
    InetAddress host,
    int port,
    @Nullable URI advertised,
    @Nullable AccessToken token,
    @Nullable SSLContext tls,
    int maxConnections) {
  public static final int DEFAULT_MAX_CONNECTIONS = 10_000;

  private static final String NEEDS_TOKEN =
      " is not loopback, so a token is needed: give --token-file, or set LIVELM_TOKEN";

  public Listener {
    if (token == null && !host.isLoopbackAddress()) {
      throw new InputException("--http-host" + NEEDS_TOKEN);
    }
    if (token == null && advertised != null && !OriginGuard.isLoopback(advertised.getHost())) {
      throw new InputException("--advertised-url" + NEEDS_TOKEN);
    }
  }

  /** Plain HTTP for the programs of this machine. */
  public static Listener loopback(int port) {
    return new Listener(
        InetAddress.getLoopbackAddress(), port, null, null, null, DEFAULT_MAX_CONNECTIONS);
  }

  /** The URL for others to use, once it is known which port was bound. */
  URI url(int boundPort) {
    try {
      if (advertised != null) {
        int usual = advertised.getScheme().equals("https") ? 443 : 80;
        int given = advertised.getPort();
        return url(advertised.getScheme(), advertised.getHost(), given < 0 ? usual : given);
      }
      InetAddress own = host.isAnyLocalAddress() ? InetAddress.getLocalHost() : host;
      return url(tls == null ? "http" : "https", own.getHostAddress(), boundPort);
    } catch (UnknownHostException e) {
      throw new ServiceException("cannot find this machine's address; give --advertised-url", e);
    }
  }

  static URI url(String scheme, String host, int port) {
    try {
      return new URI(scheme, null, host, port, null, null, null);
    } catch (URISyntaxException e) {
      throw new ServiceException("an instance has no valid URL", e);
    }
  }
}
