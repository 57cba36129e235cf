package io.livelm.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;

/** Runs the Debian programs that serve as independent clients. */
public final class Programs {
  private Programs() {}

  /** Returns all that the program prints. It must succeed. */
  public static String run(List<String> command, String input, Path folder) throws Exception {
    Path output = Files.createTempFile(folder, "program", ".out");
    Process process;
    try {
      process =
          new ProcessBuilder(command)
              .redirectErrorStream(true)
              .redirectOutput(output.toFile())
              .start();
    } catch (IOException e) {
      return missing(command.get(0));
    }
    try {
      try (OutputStream stdin = process.getOutputStream()) {
        stdin.write(input.getBytes(UTF_8));
      }
      assertThat(process.waitFor(TestBroker.PATIENCE.toSeconds(), TimeUnit.SECONDS)).isTrue();
      String printed = Files.readString(output);
      if (printed.contains("ModuleNotFoundError")) {
        return missing(printed.substring(printed.indexOf("ModuleNotFoundError")));
      }
      assertThat(process.exitValue()).as(printed).isZero();
      return printed;
    } finally {
      process.destroy();
    }
  }

  /** Where a program is on the PATH. */
  public static Path find(String name) {
    return Pattern.compile(File.pathSeparator)
        .splitAsStream(System.getenv("PATH"))
        .map(folder -> Path.of(folder, name))
        .filter(Files::isExecutable)
        .findFirst()
        .orElseGet(() -> Path.of(missing(name)));
  }

  private static String missing(String what) {
    assertThat(System.getenv("CI")).as("CI must have " + what).isNull();
    System.err.println("Skipping a test, because this is not installed: " + what);
    return abort("not installed: " + what);
  }
}
