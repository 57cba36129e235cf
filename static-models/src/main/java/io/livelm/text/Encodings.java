package io.livelm.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.commons.io.input.ProxyInputStream;
import org.apache.commons.io.input.ReaderInputStream;
import org.jspecify.annotations.Nullable;

/** Tells from a stream's first bytes whether it is wide text, narrow text or no text at all. */
final class Encodings {
  private static final Map<String, String> NOT_TEXT =
      Map.of(
          "PK\3\4", "a zip archive or an Office document; unpack it or save it as plain text",
          "%PDF-", "a PDF document; save it as plain text",
          "{\\rtf", "an RTF document; save it as plain text",
          "\320\317\021\340", "an Office document; save it as plain text",
          "7z\274\257", "a 7-Zip archive; unpack it and give the folder",
          "(\265/\375", "compressed with zstd; use gzip, bzip2 or xz, or pipe it through zstdcat",
          "\211LIVELM", "a livelm model, not text");

  private static final Pattern RECORDING =
      Pattern.compile(
          "(?s)RIFF....(WAVE|AVI )|FORM....AIF|fLaC[\0\200]|OggS\0|ID3[\2-\4]|\0...ftyp|#!AMR"
              + "|\032E\337\243|NIST_1A\n|\377[\361\362\363\371\372\373]");

  private static final Pattern PICTURE =
      Pattern.compile("(?s)\211PNG|\377\330\377|GIF8[79]a|RIFF....WEBP");

  private static final Pattern DATA = Pattern.compile("PAR1\025|SQLite format 3\0|ARROW1\0|Obj\1");

  private Encodings() {}

  /** The first bytes, up to {@code limit}, without waiting for more than have arrived. */
  static byte[] peek(BufferedInputStream in, int limit) throws IOException {
    in.mark(limit);
    byte[] head = new byte[limit];
    int length = Math.max(0, in.read(head));
    in.reset();
    return Arrays.copyOf(head, length);
  }

  /** UTF-16 or UTF-32 if the stream is in one, and otherwise UTF-8. Refuses what is no text. */
  static Charset charset(String name, BufferedInputStream in) throws IOException {
    String head = new String(peek(in, 512), ISO_8859_1);
    for (Map.Entry<String, String> kind : NOT_TEXT.entrySet()) {
      if (head.startsWith(kind.getKey())) {
        throw new InputException(name + ": is " + kind.getValue());
      }
    }
    if (head.startsWith("ustar", 257)) {
      throw new InputException(name + ": is a tar archive; unpack it and give the folder");
    }
    if (RECORDING.matcher(head).lookingAt()) {
      throw new InputException(
          name + ": is audio or video; give the transcript that a speech recognizer makes of it");
    } else if (PICTURE.matcher(head).lookingAt()) {
      throw new InputException(name + ": is a picture, not text");
    } else if (DATA.matcher(head).lookingAt()) {
      throw new InputException(
          name + ": is a Parquet, Arrow, Avro or SQLite file; export it as CSV or JSON Lines");
    }
    return requireNonNullElse(wideCharset(head), UTF_8);
  }

  /** Returns {@code in}, recoded as UTF-8 if it is UTF-16 or UTF-32. */
  static InputStream toSingleBytes(InputStream in, Charset wide) throws IOException {
    if (wide.equals(UTF_8)) {
      return in;
    }
    InputStream recoded =
        ReaderInputStream.builder()
            .setReader(new InputStreamReader(in, wide.newDecoder()))
            .setCharset(UTF_8)
            .get();
    return new ProxyInputStream(recoded) {
      @Override
      protected void handleIOException(IOException e) throws IOException {
        throw e instanceof CharacterCodingException
            ? new IOException("starts as " + wide + " but is not valid " + wide, e)
            : e;
      }
    };
  }

  private static @Nullable Charset wideCharset(String head) {
    if (head.startsWith("\377\376\0\0")) {
      return Charset.forName("UTF-32LE");
    } else if (head.startsWith("\0\0\376\377")) {
      return Charset.forName("UTF-32BE");
    } else if (head.startsWith("\377\376")) {
      return UTF_16LE;
    } else if (head.startsWith("\376\377")) {
      return UTF_16BE;
    }
    // With no mark, UTF-16 shows by a zero in every other byte of mostly Latin text.
    int[] zeros = new int[2];
    for (int i = 0; i < head.length(); i++) {
      zeros[i & 1] += head.charAt(i) == 0 ? 1 : 0;
    }
    int most = Math.max(zeros[0], zeros[1]);
    if (4 * most > head.length() && 10 * Math.min(zeros[0], zeros[1]) < most) {
      return zeros[1] == most ? UTF_16LE : UTF_16BE;
    }
    return null;
  }
}
