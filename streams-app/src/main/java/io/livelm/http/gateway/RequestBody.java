package io.livelm.http.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.javalin.http.Context;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads and checks the body of a request. */
final class RequestBody {
  private static final Pattern DECLARED =
      Pattern.compile("\\s*(application/json|application/avro|avro/binary|text/plain)\\s*(;.*)?");

  /** What clients send when they were told no type. */
  private static final Pattern UNDECLARED =
      Pattern.compile("\\s*(application/(x-www-form-urlencoded|octet-stream)\\s*(;.*)?)?");

  /** Types that no event has. The content still tells the format. */
  private static final Pattern TRANSCRIPT =
      Pattern.compile(
          "\\s*(text/(vtt|srt|csv|tab-separated-values)|application/(x-subrip|ttml\\+xml|x-ndjson|jsonl))"
              + "\\s*(;.*)?");

  private static final int DRAINED_BYTES = 16 << 20;

  private RequestBody() {}

  /** A body of at most one event's size. */
  static byte[] read(Context http) throws IOException {
    byte[] body = http.req().getInputStream().readNBytes(MessageDecoder.MAX_BYTES + 1);
    if (body.length > MessageDecoder.MAX_BYTES) {
      throw unread(http, 413, "the body is too large: the limit is 1 MiB");
    }
    return body;
  }

  static boolean isDeclaredTranscript(Context http) {
    return TRANSCRIPT.matcher(declaredType(http)).matches();
  }

  /** A client that is still sending would see a broken connection instead of the answer. */
  static HttpError unread(Context http, int status, String reason) throws IOException {
    http.req().getInputStream().skip(DRAINED_BYTES);
    return new HttpError(status, reason);
  }

  private static String declaredType(Context http) {
    return requireNonNullElse(http.header("Content-Type"), "").toLowerCase(Locale.ROOT);
  }

  static @Nullable String contentType(Context http) {
    if (!requireNonNullElse(http.header("Content-Encoding"), "identity")
        .equalsIgnoreCase("identity")) {
      throw new HttpError(415, "the body must not be compressed");
    }
    String type = declaredType(http);
    if (UNDECLARED.matcher(type).matches() || TRANSCRIPT.matcher(type).matches()) {
      return null;
    }
    if (!DECLARED.matcher(type).matches()) {
      throw new HttpError(
          415, "Content-Type must be application/json, text/plain or application/avro");
    }
    return type;
  }

  static String utf8(byte[] message) {
    ByteBuffer bytes = ByteBuffer.wrap(message);
    try {
      return UTF_8.newDecoder().decode(bytes).toString().replaceFirst("^\uFEFF", "");
    } catch (CharacterCodingException e) {
      throw new HttpError(400, "the message is not UTF-8 at byte " + (bytes.position() + 1));
    }
  }
}
