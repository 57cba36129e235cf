package io.livelm.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * Decodes one file's lines as UTF-8, or as Windows-1252 where they are not UTF-8. No file marks its
 * code page, so that guess is announced, and is refused where its result is not Western text.
 */
final class LineDecoder {
  /**
   * What Cyrillic, Greek, East Asian and Central European bytes look like in Windows-1252, and
   * UTF-8 with a stray byte in it.
   */
  private static final Pattern NOT_WESTERN =
      Pattern.compile(
          "[¡-ÿ]{5}|\\p{L}[³¹¾¿±¶¼£¥]\\p{Ll}|\\p{Ll}[ÕÒ]\\p{Ll}|[ƒ‚].[ƒ‚].[ƒ‚]|Ã[¡-¿]|â€");

  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

  private final String name;
  private final Consumer<String> warnings;
  private final CharsetDecoder utf8 = UTF_8.newDecoder();
  private final CharsetDecoder windows1252 = WINDOWS_1252.newDecoder();
  private boolean warned;

  /** Whether this is whisper.cpp's JSON, whose tokens can stop within a character's bytes. */
  private boolean cutsCharacters;

  LineDecoder(String name, Consumer<String> warnings) {
    this.name = name;
    this.warnings = warnings;
  }

  /** Decodes bytes that may stop anywhere, well enough to tell their format by. */
  static String preview(byte[] bytes, int length) {
    String text = new String(bytes, 0, length, UTF_8);
    int damage = text.indexOf('\uFFFD');
    if (damage >= 0 && damage < text.length() - 1) {
      text = new String(bytes, 0, length, WINDOWS_1252).replace("ï»¿", "");
    }
    return text.replace("\uFEFF", "").replace("\032", "");
  }

  String decode(byte[] bytes, int offset, int length, long line) {
    int bits = 0;
    for (int i = offset; i < offset + length; i++) {
      if (bytes[i] == 0) {
        throw new InputException(place(line) + "has a zero byte, so this is not a text file");
      }
      bits |= bytes[i];
    }
    if (bits >= 0) {
      String ascii = new String(bytes, offset, length, ISO_8859_1);
      cutsCharacters |= line == 2 && ascii.startsWith("\t\"systeminfo\": ");
      return withoutEndOfFileMark(ascii);
    }
    try {
      String text = utf8.decode(ByteBuffer.wrap(bytes, offset, length)).toString();
      // Any line may start with a byte-order mark, since files get concatenated.
      return withoutEndOfFileMark(text.startsWith("\uFEFF") ? text.substring(1) : text);
    } catch (CharacterCodingException notUtf8) {
      if (cutsCharacters) {
        warnOnce(line, "has part of a character, as whisper.cpp writes them; it is left out");
        return new String(bytes, offset, length, UTF_8).replace("\uFFFD", "");
      }
      return withoutEndOfFileMark(legacy(bytes, offset, length, line));
    }
  }

  private String legacy(byte[] bytes, int offset, int length, long line) {
    String refusal = place(line) + "is neither UTF-8 nor Windows-1252; save the file as UTF-8";
    String text;
    try {
      text = windows1252.decode(ByteBuffer.wrap(bytes, offset, length)).toString();
    } catch (CharacterCodingException e) {
      throw new InputException(refusal, e);
    }
    if (NOT_WESTERN.matcher(text).find()) {
      throw new InputException(refusal);
    }
    warnOnce(line, "is not UTF-8, so it is read as Windows-1252; if it is not, convert it");
    return text;
  }

  private void warnOnce(long line, String message) {
    if (!warned) {
      warned = true;
      warnings.accept(place(line) + message);
    }
  }

  /** DOS tools end a file with Ctrl-Z. */
  private static String withoutEndOfFileMark(String line) {
    return line.endsWith("\032") ? line.substring(0, line.length() - 1) : line;
  }

  private String place(long line) {
    return name + ", line " + line + ": ";
  }
}
