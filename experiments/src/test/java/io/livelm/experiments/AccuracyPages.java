package io.livelm.experiments;

import static io.livelm.cli.Run.livelm;
import static org.assertj.core.api.Assertions.assertThat;

import io.livelm.cli.Run;
import io.livelm.experiments.accuracy.AccuracyPage;
import java.nio.file.Path;

/** Holds the published accuracy page to the text that the command writes. */
final class AccuracyPages {
  private AccuracyPages() {}

  /** The published chapter may differ from a new one in its figures, and in nothing else. */
  static void assertWritesPublishedChapter(String name, Path data) {
    Path page = data.resolve("accuracy.md");
    Run run = livelm("accuracy", data, "--only", name, "--out", page);
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(withoutFigures(page, name))
        .isEqualTo(withoutFigures(Path.of("../docs/accuracy.md"), name));
  }

  private static String withoutFigures(Path page, String chapter) {
    return AccuracyPage.chaptersOf(page).get(chapter).replaceAll("[-+]?\\d[\\d,.]*", "N");
  }
}
