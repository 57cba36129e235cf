package io.livelm.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.livelm.training.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DemoCommandIT {
  @Test
  void demo_replaysTheLastDocumentThroughABroker_andKeepsOnlyTheModel(@TempDir Path folder)
      throws IOException {
    Path corpus = Files.writeString(folder.resolve("talks"), Samples.corpus(40, 300));
    Path cache = folder.resolve("cache");

    Run run =
        Run.livelm(
            "demo",
            "--exit",
            "--kafka-port=0",
            "--http-port=0",
            "--cache",
            cache,
            "--corpus",
            corpus);

    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.out())
        .startsWith("talks#40  perplexity ")
        .contains(" END\n")
        .contains("talks#40  repaired \"sincin natee\" -> \"Cincinnati\" (hint, 9")
        .contains("simulated mishearings repaired: ")
        .endsWith("% lower\n");
    assertThat(run.err()).contains("mishearings are simulated");
    assertThat(cache.toFile().list()).singleElement().asString().endsWith(".livelm");
  }
}
