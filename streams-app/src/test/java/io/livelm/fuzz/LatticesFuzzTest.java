package io.livelm.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.livelm.rescoring.Rescorer;
import io.livelm.rescoring.Rescorer.Rates;
import io.livelm.rescoring.UtteranceList;
import io.livelm.training.Samples;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A damaged lattice is refused in a clear line, or can be searched. */
class LatticesFuzzTest {
  @TempDir private Path folder;

  @Test
  void slf() throws Exception {
    fuzz(
        """
        base=10 lmscale=9 wdpenalty=-2
        N=4 L=4
        J=0 S=0 E=1 W="w1" a=-10 l=-1
        J=1 S=1 E=2 W=<sil> a=-2
        J=2 S=2 E=3 W=caf\\303\\251 a=-19 l=-5
        J=3 S=1 E=3 W=w2(2) a=-20 l=-2
        """,
        """
        start=3
        end=0
        N=4 L=4
        I=0 t=0.9 W=!SENT_END
        I=1 t=0.5 W=!NULL
        I=2 t=0.1 W=w1
        I=3 t=0.0 W=!SENT_START
        J=0 S=3 E=2 a=-1.5
        J=1 S=2 E=1 a=-2.5
        J=2 S=2 E=0 a=-4.5
        J=3 S=1 E=0 a=-1.5
        """);
  }

  @Test
  void kaldi() throws Exception {
    Files.writeString(folder.resolve("words.txt"), "<eps> 0\nw1 1\nw2 2\n");
    fuzz(
        "a\n0 1 w1\n1\n\nu\n0 1 1 1.5,10,4_4\n1 2 0 0,3,\n1 3 2 2,20,7\n2 3 1 1,1,\n3 0.5,0,\n\n",
        "u\n0 1 17 w1 1,4\n1 2 18 <eps> 0,6\n2 3 9 w2\n2 1,1\n3\n");
  }

  private void fuzz(String one, String other) throws Exception {
    Path lattice = Files.createFile(folder.resolve("lattice"));
    Path file =
        Files.writeString(
            folder.resolve("list"),
            "{\"reference\": \"w1 w2\", \"utterance\": \"u\", \"lattice\": \"lattice\"}");
    Rescorer.Settings settings = new Rescorer.Settings(false, null, null);
    try (UtteranceList list =
        UtteranceList.open(file, Samples.MODEL::tokenize, true, warning -> {})) {
      Mutations.fuzz(
          List.of(one.getBytes(UTF_8), other.getBytes(UTF_8)),
          1500,
          content -> {
            Files.write(lattice, content);
            try (Rescorer rescorer = new Rescorer(Samples.MODEL, settings, warning -> {})) {
              Rates rates =
                  rescorer.measure(list, rescorer.untuned(list), text -> {}).orElseThrow();
              assertThat(rates.wer()).isFinite();
            }
          });
    }
  }
}
