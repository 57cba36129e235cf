package io.livelm.cli;

import static io.livelm.cli.Run.livelm;
import static org.assertj.core.api.Assertions.assertThat;

import io.livelm.events.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AccuracyCommandTest {
  @TempDir private Path data;

  @Test
  void accuracy_onSmallCorpora_writesThePublishedPageWithOtherFigures() throws IOException {
    for (String corpus : List.of("earnings", "wikitext2", "novels")) {
      Path folder = Files.createDirectory(data.resolve(corpus));
      Files.writeString(folder.resolve("train.txt"), Samples.corpus(20, 40));
      Files.write(folder.resolve("dev.txt"), Samples.sentences(1, 150));
      Files.write(folder.resolve("test.txt"), Samples.sentences(2, 150));
    }
    AccuracyPages.assertWritesPublishedChapter("recipes", data);
    assertThat(data.resolve("accuracy-by-position.svg")).content().contains("<polyline");
  }

  @Test
  void accuracy_missingCorpus_saysWhichBeforeTraining() {
    Run run = livelm("accuracy", data, "--out", data.resolve("page.md"));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("train.txt: no such file").doesNotContain("training");
  }
}
