package io.livelm.http.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.livelm.text.InputException;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The secret that clients and other instances must show. No message ever repeats it. */
public final class AccessToken {
  private final String secret;

  /** {@code source} says where the secret came from, in case it is refused. */
  public AccessToken(String secret, String source) {
    this.secret = secret.strip();
    if (!this.secret.matches("[!-~]{16,1024}")) {
      throw new InputException(
          source
              + ": a token is 16 to 1,024 ASCII characters without spaces;"
              + " make one with 'openssl rand -hex 32'");
    }
  }

  String authorization() {
    return "Bearer " + secret;
  }

  /** Takes a bearer token, or a password with any name, which is what a browser can ask for. */
  boolean isIn(@Nullable String authorization) {
    String[] parts = authorization == null ? new String[0] : authorization.split(" +", 2);
    if (parts.length < 2) {
      return false;
    }
    String shown =
        switch (parts[0].toLowerCase(Locale.ROOT)) {
          case "bearer" -> parts[1];
          case "basic" -> password(parts[1]);
          default -> "";
        };
    // The time that this takes depends only on the length of its first argument.
    return MessageDigest.isEqual(shown.getBytes(UTF_8), secret.getBytes(UTF_8));
  }

  private static String password(String credentials) {
    try {
      String pair = new String(Base64.getDecoder().decode(credentials), UTF_8);
      return pair.substring(pair.indexOf(':') + 1);
    } catch (IllegalArgumentException notBase64) {
      return "";
    }
  }
}
