package io.livelm.cli;

import static java.util.Objects.requireNonNullElse;

import io.livelm.http.gateway.AccessToken;
import io.livelm.http.gateway.Listener;
import io.livelm.http.gateway.Tls;
import io.livelm.kafka.broker.Ports;
import io.livelm.text.InputException;
import io.livelm.text.TextInput;
import java.net.InetAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code serve} for its HTTP listener. */
final class HttpOptions {
  static final int DEFAULT_PORT = 8080;

  /** It has no flag, since any user of the machine can read a command line. */
  private static final String TOKEN_VARIABLE = "LIVELM_TOKEN";

  @Option(
      names = "--http-host",
      paramLabel = "ADDRESS",
      description = "Where to listen; all but loopback need a token (default: ${DEFAULT-VALUE}).")
  private String host = Ports.LOOPBACK;

  @Option(
      names = "--http-port",
      paramLabel = "PORT",
      converter = PortConverter.class,
      description = "The HTTP port (default: ${DEFAULT-VALUE}).")
  private int port = DEFAULT_PORT;

  @Option(
      names = "--advertised-url",
      paramLabel = "URL",
      description = "How other instances reach this one (default: where it listens).")
  private @Nullable String advertised;

  @Option(
      names = "--token-file",
      paramLabel = "FILE",
      description = "Holds the token that requests must have. Or set " + TOKEN_VARIABLE + ".")
  private @Nullable Path tokenFile;

  @Option(
      names = "--tls-cert",
      paramLabel = "FILE",
      description = "A PEM certificate chain, for HTTPS.")
  private @Nullable Path certificate;

  @Option(names = "--tls-key", paramLabel = "FILE", description = "Its private key, as PEM.")
  private @Nullable Path key;

  @Option(
      names = "--max-connections",
      paramLabel = "N",
      description = "Open connections, WebSockets included (default: ${DEFAULT-VALUE}).")
  private int maxConnections = Listener.DEFAULT_MAX_CONNECTIONS;

  Listener listener(Map<String, String> environment, Consumer<String> warnings) {
    if (maxConnections < 1 || maxConnections > 1_000_000) {
      throw new InputException("--max-connections must be from 1 to 1000000");
    }
    AccessToken token = token(environment.getOrDefault(TOKEN_VARIABLE, ""), warnings);
    Listener listener = new Listener(address(), port, advertised(), token, tls(), maxConnections);
    if (listener.tls() == null && !listener.host().isLoopbackAddress()) {
      warnings.accept("without --tls-cert, the token and all text cross the network unencrypted");
    }
    return listener;
  }

  private InetAddress address() {
    try {
      return InetAddress.getAllByName(host)[0];
    } catch (UnknownHostException e) {
      throw new InputException(
          "--http-host needs an address of this machine, such as 0.0.0.0, with no port", e);
    }
  }

  private @Nullable URI advertised() {
    if (advertised == null) {
      return null;
    }
    String form = "--advertised-url needs http:// or https://, a host, and perhaps a port";
    try {
      URI url = new URI(advertised);
      if (!advertised.matches("https?://[^/?#@]+/?")
          || url.getHost() == null
          || url.getPort() == 0
          || url.getPort() > 65_535) {
        throw new InputException(form);
      }
      return url;
    } catch (URISyntaxException e) {
      throw new InputException(form, e);
    }
  }

  private @Nullable AccessToken token(String variable, Consumer<String> warnings) {
    if (tokenFile == null) {
      return variable.isEmpty() ? null : new AccessToken(variable, TOKEN_VARIABLE);
    }
    if (!variable.isEmpty()) {
      throw new InputException("both --token-file and " + TOKEN_VARIABLE + " are given; drop one");
    }
    try (TextInput input = TextInput.open(tokenFile, warnings)) {
      AccessToken token = new AccessToken(requireNonNullElse(input.readLine(), ""), input.name());
      if (input.peekText() != null) {
        throw new InputException(input.name() + ": must hold only the token, on one line");
      }
      return token;
    }
  }

  private @Nullable SSLContext tls() {
    if (certificate != null && key != null) {
      return Tls.read(certificate, key);
    }
    if (certificate != null || key != null) {
      throw new InputException("--tls-cert and --tls-key must be given together");
    }
    return null;
  }
}
