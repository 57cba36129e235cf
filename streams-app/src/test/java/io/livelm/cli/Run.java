package io.livelm.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.Map;
import picocli.CommandLine.ParseResult;

/** What a command did, when run in this process. */
public record Run(int status, String out, String err) {
  public static Run livelm(Object... args) {
    return in(Map.of(), args);
  }

  /** Takes a command line apart without running it, and throws if it is wrong. */
  public static ParseResult parse(Map<String, String> environment, String... args) {
    PrintWriter unread = new PrintWriter(new StringWriter());
    return Main.commandLine(environment, unread, unread).parseArgs(args);
  }

  public static Run in(Map<String, String> environment, Object... args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    StringWriter err = new StringWriter();
    String[] words = Arrays.stream(args).map(Object::toString).toArray(String[]::new);
    int status = Main.run(environment, new StandardOutput(out), new PrintWriter(err), words);
    return new Run(status, out.toString(UTF_8), err.toString());
  }
}
