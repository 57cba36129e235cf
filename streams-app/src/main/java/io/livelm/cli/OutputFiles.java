package io.livelm.cli;

import io.livelm.adapt.LanguageModel;
import io.livelm.modelfile.AtomicFile;
import io.livelm.text.InputException;
import io.livelm.text.TextInput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;

/**
 * Checks, before the work begins, that a command's output would replace only a file of its kind.
 */
public final class OutputFiles {
  /** How far into a file the line that shows its kind may stand. */
  private static final int HEAD_LINES = 200;

  private OutputFiles() {}

  static void checkModel(Path file, List<Path> inputs) {
    if (isNamedArpa(file)) {
      throw new InputException(
          file
              + ": is named as an ARPA file, but a livelm model would be written; 'livelm export' writes ARPA files");
    }
    check(file, inputs, "a livelm model", LanguageModel::isOwnFormat);
  }

  static void checkArpa(Path file, List<Path> inputs) {
    check(
        file,
        inputs,
        "an ARPA file",
        old -> hasLine(old, line -> line.equalsIgnoreCase("\\data\\")));
  }

  /** For a text file, whose kind is shown by a line near its start that contains {@code mark}. */
  public static void checkText(Path file, String kind, String mark) {
    check(file, List.of(), kind, old -> hasLine(old, line -> line.contains(mark)));
  }

  static boolean isNamedArpa(Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    return name.endsWith(".arpa") || name.endsWith(".arpa.gz");
  }

  private static void check(Path file, List<Path> inputs, String kind, Predicate<Path> isOfKind) {
    AtomicFile.checkWritable(file);
    AtomicFile.checkIsNoInput(file, inputs);
    try {
      if (Files.exists(file) && Files.size(file) > 0 && !isOfKind.test(file)) {
        throw new InputException(
            file
                + ": exists and is not "
                + kind
                + ", so it is left as it is; write to another file, or delete this one first");
      }
    } catch (IOException e) {
      throw InputException.of(file, e);
    }
  }

  private static boolean hasLine(Path file, Predicate<String> test) {
    try (TextInput input = TextInput.open(file, warning -> {})) {
      for (String line = input.readLine();
          line != null && input.lineNumber() <= HEAD_LINES;
          line = input.readLine()) {
        if (test.test(line.trim())) {
          return true;
        }
      }
      return false;
    } catch (InputException notText) {
      return false;
    }
  }
}
