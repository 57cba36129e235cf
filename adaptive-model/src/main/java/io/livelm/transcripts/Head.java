package io.livelm.transcripts;

import io.livelm.text.TextInput;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The start of a file, by which its format is told, and the input that still has all of it. */
final class Head {
  /** A cue's number, a time or a name: a first line that only the next can explain. */
  private static final Pattern UNDECIDED = Pattern.compile("[\\d:.,]{1,30}");

  private static final int MAX_LINES = 400;

  private final TextInput input;
  private final ReadOptions options;
  private final List<String> raw;
  private final List<String> lines;

  Head(TextInput input, ReadOptions options) {
    this.input = input;
    this.options = options;
    List<String> seen = input.peekLines(1);
    List<String> text = text(seen);
    if (options.format() == null && text.size() == 1 && UNDECIDED.matcher(text.get(0)).matches()) {
      seen = input.peekLines(2);
    }
    raw = seen;
    lines = text(seen);
  }

  private static List<String> text(List<String> lines) {
    return lines.stream()
        .map(line -> MappedText.unmapped(line).plain().strip().text())
        .filter(line -> !line.isEmpty())
        .limit(MAX_LINES)
        .toList();
  }

  TextInput input() {
    return input;
  }

  ReadOptions options() {
    return options;
  }

  /** The lines as they are, blank ones too. */
  List<String> rawLines() {
    return raw;
  }

  /** The lines that have text, stripped. The last may be cut short. */
  List<String> lines() {
    return lines;
  }

  /** One of {@link #lines}, or an empty string. */
  String line(int index) {
    return index < lines.size() ? lines.get(index) : "";
  }

  long count(Pattern start) {
    return lines.stream().filter(line -> start.matcher(line).lookingAt()).count();
  }

  /** Whether there are lines, and at least this share of them starts so. */
  boolean mostly(Pattern start, double share) {
    return !lines.isEmpty() && count(start) >= share * lines.size();
  }

  /** The next line of the input, knowing its place, or null after the last. */
  @Nullable MappedText readVerbatim() {
    String line = input.readLine();
    return line == null ? null : MappedText.ofLine(line, input.lineNumber());
  }

  /** The same, made {@link MappedText#plain plain} for a parser. */
  @Nullable MappedText readLine() {
    MappedText line = readVerbatim();
    return line == null ? null : line.plain();
  }
}
