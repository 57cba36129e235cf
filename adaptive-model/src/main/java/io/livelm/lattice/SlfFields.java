package io.livelm.lattice;

import static io.livelm.text.InputException.quote;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.livelm.text.TextInput;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;

/** Steps through the {@code name=value} fields of one line of an SLF file. */
final class SlfFields {
  private final TextInput input;
  private final String line;
  private int at;
  private String name = "";
  private String value = "";

  SlfFields(TextInput input, String line) {
    this.input = input;
    this.line = line;
  }

  /** Moves to the next field. Returns false at the end of the line or at a comment. */
  boolean next() {
    while (at < line.length() && isBlank(at)) {
      at++;
    }
    if (at == line.length() || line.charAt(at) == '#') {
      return false;
    }
    int start = at;
    while (at < line.length() && line.charAt(at) != '=' && !isBlank(at)) {
      if (line.charAt(at++) == '~') {
        throw input.error("has a binary field; write the lattice as text");
      }
    }
    if (at == start || at == line.length() || line.charAt(at) != '=') {
      throw input.error(
          "expected a field such as W=word, but found " + quote(line.substring(start)));
    }
    name = line.substring(start, at++);
    int closing = closingQuote();
    int from = closing < 0 ? at : at + 1;
    while (closing < 0 && at < line.length() && !isBlank(at)) {
      at = Math.min(line.length(), at + (line.charAt(at) == '\\' ? 2 : 1));
    }
    value = line.substring(from, closing < 0 ? at : closing);
    if (closing < 0 && value.isEmpty()) {
      throw input.error(quote(name + "=") + " has no value");
    }
    at = Math.max(at, closing + 1);
    return true;
  }

  /**
   * Where the quoted value that begins here ends, or -1. Writers other than HTK leave the
   * apostrophe of a word such as 'em bare, so a quote that is never closed is part of the word.
   */
  private int closingQuote() {
    char mark = at < line.length() ? line.charAt(at) : ' ';
    for (int i = at + 1; (mark == '"' || mark == '\'') && i < line.length(); i++) {
      if (line.charAt(i) == '\\') {
        i++;
      } else if (line.charAt(i) == mark) {
        return i + 1 == line.length() || isBlank(i + 1) ? i : -1;
      }
    }
    return -1;
  }

  private boolean isBlank(int i) {
    char c = line.charAt(i);
    return c <= ' ' || c == '\u00A0';
  }

  String name() {
    return name;
  }

  /** The value, in which a backslash protects a character or begins a byte in octal. */
  String text() {
    if (value.indexOf('\\') < 0) {
      return value;
    }
    byte[] raw = value.getBytes(UTF_8);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (int i = 0; i < raw.length; i++) {
      if (raw[i] != '\\' || i + 1 == raw.length) {
        bytes.write(raw[i]);
      } else if (isOctal(raw, i + 1) && isOctal(raw, i + 2) && isOctal(raw, i + 3)) {
        bytes.write(Integer.parseInt(new String(raw, i + 1, 3, UTF_8), 8));
        i += 3;
      } else {
        bytes.write(raw[++i]);
      }
    }
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes.toByteArray())).toString();
    } catch (CharacterCodingException e) {
      throw input.error("the escapes in " + quote(value) + " are not UTF-8; convert the words");
    }
  }

  private static boolean isOctal(byte[] bytes, int i) {
    return i < bytes.length && bytes[i] >= '0' && bytes[i] <= '7';
  }

  int whole() {
    int number = Numerals.whole(value);
    if (number < 0) {
      throw input.error(this + " must be a whole number from 0 up");
    }
    return number;
  }

  double decimal() {
    double number = Numerals.decimal(value);
    if (Double.isNaN(number)) {
      throw input.error(this + " must be a number such as -12.5, and within 1e12 of 0");
    }
    return number;
  }

  @Override
  public String toString() {
    return quote(name + "=" + value);
  }
}
