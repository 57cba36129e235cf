package io.livelm.repair;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.livelm.text.InputException;
import io.livelm.text.TextInput;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;

/** Reads a list of hints: one a line, as "Okonkwo" or "Okonkwo = oh conk woe". */
public final class HintFile {
  private HintFile() {}

  /** Blank lines are skipped, and so are comments, which begin with "#" and a space. */
  public static List<String> read(Path file, Consumer<String> warnings) {
    Set<String> hints = new LinkedHashSet<>();
    try (TextInput input = TextInput.open(file, warnings)) {
      for (String line = input.readLine(); line != null; line = input.readLine()) {
        String hint = Hint.parse(line).toString();
        if (hint.isEmpty() || (hint + " ").startsWith("# ")) {
          continue;
        }
        check(line.strip(), hint, input);
        if (hints.add(hint) && hints.size() > KnownHint.LIMIT) {
          throw input.error(
              String.format(Locale.ROOT, "there are more than %,d hints", KnownHint.LIMIT));
        }
      }
      if (hints.isEmpty()) {
        throw new InputException(input.name() + ": has no hints; write one a line");
      }
    }
    return List.copyOf(hints);
  }

  private static void check(String line, String hint, TextInput input) {
    String form = "; write one hint a line, as 'Okonkwo' or 'Okonkwo = oh conk woe'";
    if (line.indexOf('\t') >= 0) {
      throw input.error("has columns" + form);
    } else if (line.matches("(?s)[\\[{]\\s*([\"{].*)?|<[?!a-zA-Z].*>")) {
      throw input.error("looks like JSON or XML" + form);
    } else if (line.chars().anyMatch(Character::isISOControl)) {
      throw input.error("holds a control character" + form);
    } else if (line.startsWith("=")) {
      throw input.error("has nothing before '='" + form);
    } else if (line.chars().filter(c -> c == ',' || c == ';').count() > 1
        || line.matches(".*\\S[,;]\\p{L}.*")) {
      throw input.error("looks like a list or a table" + form);
    } else if (hint.getBytes(UTF_8).length > KnownHint.MAX_BYTES) {
      throw input.error("is longer than " + KnownHint.MAX_BYTES + " bytes" + form);
    }
  }
}
