package io.livelm.experiments.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.livelm.kafka.cluster.ServiceException;
import java.io.BufferedReader;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Path;

/** A {@link Scorer} that waits to be asked for a run. */
final class ScorerProcess implements AutoCloseable {
  private final Process process;
  private final BufferedReader answers;
  private double perplexity = Double.NaN;

  ScorerProcess(Scorer.Input input, Path model, Path text, int times, Path... hints) {
    Program scorer =
        Program.java(Scorer.class).with(input, model, text, times).with((Object[]) hints);
    try {
      process = new ProcessBuilder(scorer.command()).redirectError(Redirect.INHERIT).start();
    } catch (IOException e) {
      throw new ServiceException("cannot start Java", e);
    }
    answers = process.inputReader(UTF_8);
  }

  /** Has it run once, and returns its tokens a second. */
  double run() {
    try {
      process.getOutputStream().write('\n');
      process.getOutputStream().flush();
      // The JVM's own options may make it print other lines.
      for (String line = answers.readLine(); line != null; line = answers.readLine()) {
        if (line.matches("[\\d.E]+ [\\d.E]+")) {
          perplexity = Double.parseDouble(line.substring(line.indexOf(' ')));
          return Double.parseDouble(line.substring(0, line.indexOf(' ')));
        }
      }
      throw new ServiceException("the scoring process has ended early");
    } catch (IOException e) {
      throw new ServiceException("the scoring process has ended early", e);
    }
  }

  /** That of the last run. */
  double perplexity() {
    return perplexity;
  }

  @Override
  public void close() {
    process.destroy();
  }
}
