package io.livelm.transcripts;

import io.livelm.text.TextInput;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a file into its JSON objects, whether they are one a line, spread over lines, in a list, or
 * server-sent events. It only matches brackets, so that a broken object spoils itself and not those
 * after it. An object is passed on as soon as its last line has arrived.
 */
final class JsonCutter {
  /** Receives each value, valid or not, and the line on which it starts. */
  interface Receiver {
    void value(String json, long line);

    /** The spool lasts until this returns. */
    void largeValue(JsonSpool spool, long line);
  }

  /** What may stand between objects. */
  private static final Pattern FILLER =
      Pattern.compile("null|data: ?(\\[DONE])?|(event|id|retry): .*");

  private static final int MEMORY_CHARS = 1 << 21;

  /** Far beyond the depth that is parsed. */
  private static final int MAX_OPEN_BRACKETS = 100_000;

  private final TextInput input;
  private final Receiver receiver;
  private final StringBuilder value = new StringBuilder();
  private final StringBuilder brackets = new StringBuilder();
  private @Nullable JsonSpool spool;
  private long firstLine;
  private char previous;
  private long openLists;
  private boolean inString;
  private boolean escaped;
  private boolean skippingLine;

  private JsonCutter(TextInput input, Receiver receiver) {
    this.input = input;
    this.receiver = receiver;
  }

  static void read(TextInput input, Receiver receiver) {
    JsonCutter cutter = new JsonCutter(input, receiver);
    try {
      cutter.read();
    } catch (TranscriptException e) {
      throw input.error(e.reason());
    } finally {
      cutter.closeSpool();
    }
  }

  private void read() {
    boolean lineStart = true;
    for (String part = input.readPart(); part != null; part = input.readPart()) {
      if (lineStart) {
        inString = false;
        escaped = false;
        skippingLine = false;
        if (part.startsWith("{") && !expectsValue()) {
          emit();
        }
      }
      for (int i = 0; i < part.length() && !skippingLine; ) {
        i = brackets.isEmpty() && part.charAt(i) != '{' ? between(part, i) : within(part, i);
      }
      if (value.length() > MEMORY_CHARS) {
        spool = spool == null ? new JsonSpool() : spool;
        spool.append(value);
        value.setLength(0);
      }
      lineStart = part.endsWith("\n");
    }
    emit();
    if (openLists > 0) {
      throw input.error("the JSON list is not closed, so the file may be cut short");
    }
  }

  private boolean expectsValue() {
    return previous == ':'
        || (!brackets.isEmpty() && brackets.charAt(brackets.length() - 1) == '[');
  }

  /** Takes what stands between two objects, and returns the index after it. */
  private int between(String part, int at) {
    char c = part.charAt(at);
    if (c == '[' || (c == ']' && openLists > 0)) {
      openLists += c == '[' ? 1 : -1;
      checkDepth(openLists);
    } else if (c != ',' && !Punctuation.isBlank(c)) {
      Matcher filler = FILLER.matcher(part).region(at, part.length());
      if (filler.lookingAt()) {
        return filler.end();
      }
      skippingLine = true;
      if (openLists > 0 && (c == '"' || c == '-' || Character.isDigit(c))) {
        throw input.error(
            "is a JSON list of strings or numbers; give objects, or text with a sentence a line");
      }
      receiver.value(part.substring(at).stripTrailing(), input.lineNumber());
    }
    return at + 1;
  }

  /** Takes as much of an object as this part has, and returns the index after that. */
  private int within(String part, int start) {
    firstLine = brackets.isEmpty() ? input.lineNumber() : firstLine;
    int i = start;
    do {
      take(part.charAt(i++));
    } while (i < part.length() && !brackets.isEmpty());
    value.append(part, start, i);
    if (brackets.isEmpty()) {
      emit();
    }
    return i;
  }

  private void take(char c) {
    if (inString) {
      inString = escaped || c != '"';
      escaped = !escaped && c == '\\';
      return;
    }
    previous = c <= ' ' ? previous : c;
    inString = c == '"';
    if (c == '{' || c == '[') {
      checkDepth(brackets.append(c).length());
    } else if (c == '}' || c == ']') {
      brackets.setLength(c == '}' ? brackets.lastIndexOf("{") : Math.max(1, brackets.length() - 1));
    }
  }

  private void checkDepth(long depth) {
    if (depth > MAX_OPEN_BRACKETS) {
      throw input.error("the JSON is nested over 1,000 deep");
    }
  }

  private void emit() {
    String json = value.toString().stripTrailing();
    value.setLength(0);
    brackets.setLength(0);
    if (spool != null) {
      spool.append(json);
      receiver.largeValue(spool, firstLine);
      closeSpool();
    } else if (!json.isEmpty()) {
      receiver.value(json, firstLine);
    }
  }

  private void closeSpool() {
    if (spool != null) {
      spool.close();
      spool = null;
    }
  }
}
