package io.livelm.cli.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.livelm.training.Samples;
import io.livelm.transcripts.ReadOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DemoTextTest {
  @TempDir Path folder;
  private final List<String> log = new ArrayList<>();

  private DemoText of(String corpus) throws IOException {
    return DemoText.of(
        List.of(Files.writeString(folder.resolve("c"), corpus)), ReadOptions.DEFAULTS, log::add);
  }

  @Test
  void of_holdsOutTheLastDocument_orTheEndOfTheOnlyOne() throws IOException {
    assertThat(of("a\nb\n\nc\n\nd")).isEqualTo(new DemoText("a\nb\n\nc", "c#3", "d"));
    assertThat(of("a\nb\nc")).isEqualTo(new DemoText("a\nb", "the end of c#1", "c"));
    assertThatThrownBy(() -> of("a")).hasMessageContaining("at least two lines");
  }

  @Test
  void manual_trainsOnTheDocsAndReplaysTheReadme() throws IOException {
    Path docs = Files.createDirectory(folder.resolve("docs"));
    Files.writeString(docs.resolve("page.md"), "a\n\nb");
    Files.write(docs.resolve("picture.png"), new byte[9]);
    Files.writeString(folder.resolve("README.md"), "c");

    assertThat(DemoText.manual(folder, log::add)).isEqualTo(new DemoText("a\nb", "README.md", "c"));
  }

  @Test
  void starterCorpus_isTheModernSpeechesWithoutAsides() throws IOException {
    Path speech = Files.writeString(folder.resolve("speech"), "Thanks.[Laughter]Now(Applause.)");
    Path archive = folder.resolve("archive");
    try (TarArchiveOutputStream tar =
        new TarArchiveOutputStream(new GZIPOutputStream(Files.newOutputStream(archive)))) {
      for (String name : List.of("1850_a_w.txt", "1990_b_r.txt", "1990_b_r.json")) {
        tar.putArchiveEntry(tar.createArchiveEntry(speech, "package/data/" + name));
        Files.copy(speech, tar);
        tar.closeArchiveEntry();
      }
    }

    assertThat(StarterCorpus.read(archive)).isEqualTo(Map.of("union-1990", "Thanks. Now "));
  }

  @Test
  void model_isTrainedOnce_andAgainIfItsFileIsDamaged() throws IOException {
    DemoCache cache = new DemoCache(folder);
    String corpus = Samples.corpus(5, 100);
    String id = cache.model(corpus, line -> {}).id();

    assertThat(cache.model(corpus, log::add).id()).isEqualTo(id);
    assertThat(log).singleElement().asString().startsWith("using the model");

    Files.writeString(folder.resolve(folder.toFile().list()[0]), "damaged");
    assertThat(cache.model(corpus, log::add).id()).isEqualTo(id);
  }
}
