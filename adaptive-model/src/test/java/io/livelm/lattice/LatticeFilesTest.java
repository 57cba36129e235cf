package io.livelm.lattice;

import static io.livelm.lattice.LatticePaths.describe;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.livelm.lattice.WordLattice.Link;
import io.livelm.text.InputException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LatticeFilesTest {
  private static final String COMPACT =
      """
      call-7\s
      5\t1\tnet\t1,10,4_4_7
      1\t2\tsales\t1.5,19,
      1\t3\tsails\t5,19,8_9
      3\t4\t<eps>
      2\t0.5,1,
      4

      """;

  private static final String NUMBERED =
      COMPACT.replace("net", "1").replace("sales", "2").replace("sails", "3").replace("<eps>", "0");

  private static final List<String> PATHS =
      List.of("net sails -29.00 -6.00", "net sales -30.00 -3.00");

  @TempDir private Path folder;
  private final LatticeFiles files = new LatticeFiles(null, warning -> {});

  @AfterEach
  void close() {
    files.close();
  }

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("lat.txt"), text);
  }

  @Test
  void read_compactLattice_negatesCostsAndAddsFinalOnes() throws IOException {
    assertThat(describe(files.read(file(COMPACT), null))).isEqualTo(PATHS);
    assertThat(describe(files.read(file(COMPACT.replace("call-7 \n", "")), "any")))
        .isEqualTo(PATHS);
    assertThat(describe(files.read(file(COMPACT.replace("0.5,1,", "Infinity,Infinity,")), null)))
        .containsExactly(PATHS.get(0));
  }

  @Test
  void read_plainLattice_takesOutputLabels_andFindsNoPauseInsideAWord() throws IOException {
    String text = "u\n0 1 17 net 1,4\n1 2 18 <eps> 0,6\n2 3 9 sales 2,20\n2 4 9 sails\n3\n4 5,19\n";
    WordLattice lattice = files.read(file(text), null);
    assertThat(describe(lattice)).isEqualTo(PATHS);
    assertThat(lattice.links()).filteredOn(link -> link.acoustic() == -6).noneMatch(Link::pause);
  }

  @Test
  void read_numberedWords_needATable() throws IOException {
    Path file = file(NUMBERED);
    assertThatThrownBy(() -> files.read(file, null))
        .hasMessageContainingAll("lat.txt, line 2: the words are numbers", "--words");
    Path words =
        Files.writeString(folder.resolve("words.txt"), "<eps> 0\nnet 1\nsales 2\nsails 3\n");
    assertThat(describe(files.read(file, null))).isEqualTo(PATHS);
    Path other = Files.writeString(folder.resolve("other.txt"), "net 1\nsales 2\n");
    try (LatticeFiles named = new LatticeFiles(other, warning -> {})) {
      assertThatThrownBy(() -> named.read(file, null))
          .hasMessageContaining("line 4: word number '3' is not in " + other)
          .hasMessageNotContaining(words.toString());
    }
  }

  @Test
  void read_archive_findsKeysInAnyOrder() throws IOException {
    Path file = file("a\n0 1 one\n1\n\n2\n0 1 two\n1\n\nc\n0 1 three\n1\n\n");
    assertThat(List.of("a", "c", "2", "2", "a"))
        .map(key -> files.read(file, key).links().get(0).word())
        .containsExactly("one", "three", "two", "two", "one");
    assertThatThrownBy(() -> files.read(file, "1")).hasMessageContaining("no lattice with the key");
    assertThatThrownBy(() -> files.read(file, null))
        .hasMessageContainingAll("line 5: a second lattice", "\"utterance\"");
  }

  @Test
  void read_gzippedWideTextWithWindowsLineEnds() throws IOException {
    Path file = folder.resolve("lat.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
      out.write(COMPACT.replace("\n", "\r\n").getBytes(UTF_16));
    }
    assertThat(describe(files.read(file, "call-7"))).isEqualTo(PATHS);
  }

  @Test
  void read_damage_namesTheLineAndTheCause() throws IOException {
    for (List<String> fault :
        List.of(
            List.of("3\t4", "3\t1", "line 5: this link closes a cycle"),
            List.of("2\t0.5,1,\n4\n", "", "line 6: the lattice ends with no final state"),
            List.of("5\t1", "5\t6", "line 2: no path leads"),
            List.of("1.5,19,", "1.5", "line 3: '1.5' is not a graph cost and an acoustic cost"),
            List.of("1.5,19,", "1,5,19,25,", "line 3: '1,5,19,25,' is not a graph cost"),
            List.of("1\t3", "1\t-3", "line 4: '-3' is not the number of a state"),
            List.of("\n4\n", "\n\n4 0,0,\n", "line 8: expected a key"),
            List.of("\n4\n", "\n4\ncall-8\n", "line 8: expected an arc or a final state"))) {
      Path file = file(COMPACT.replace(fault.get(0), fault.get(1)));
      assertThatThrownBy(() -> files.read(file, "call-7"), fault.toString())
          .isInstanceOf(InputException.class)
          .hasMessageContaining("lat.txt, " + fault.get(2));
    }
  }

  @Test
  void read_tooManyArcs_isRefused() throws IOException {
    Path file = file("0 1 a\n".repeat(WordLattice.MAX_SIZE + 1));
    assertThatThrownBy(() -> files.read(file, null))
        .hasMessageContaining("line 1000001: the lattice has more than 1000000 arcs");
  }

  @Test
  void read_anotherKindOfFile_namesTheRemedy() throws IOException {
    Path binary = folder.resolve("lat.1");
    Files.write(binary, "call-7 \326\375\262\176\6\0\0\0vector\20\0\0\0".getBytes(ISO_8859_1));
    assertThatThrownBy(() -> files.read(binary, null)).hasMessageContaining("lattice-copy");
    assertThatThrownBy(() -> files.read(file("net sales rose"), null))
        .hasMessageContaining("is neither HTK SLF nor a Kaldi lattice");
    assertThatThrownBy(() -> files.read(file("\n"), null)).hasMessageContaining("is empty");
  }
}
