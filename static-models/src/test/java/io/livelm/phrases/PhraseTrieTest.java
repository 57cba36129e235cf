package io.livelm.phrases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.livelm.modelfile.ModelFile;
import io.livelm.modelfile.Residence;
import io.livelm.text.InputException;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PhraseTrieTest {
  // The phrases 3, 3 4 and 4.
  private static final int[] WORDS = {0, 3, 4, 4};
  private static final int[] COUNTS = {6, 5, 1, 2};
  private static final int[] FIRST_CHILD = {1, 3, 4, 4, 4};

  @TempDir private Path folder;

  @Test
  void read_soundArrays_findsEachPhrase() {
    PhraseTrie trie = read(WORDS, COUNTS, FIRST_CHILD);
    assertThat(trie.count(trie.find(3, 4))).isEqualTo(2);
    assertThat(trie.find(4, 3)).isEqualTo(PhraseTrie.NONE);
    assertThat(trie.longest()).isEqualTo(2);
  }

  @Test
  void read_unsoundArrays_saysWhatIsDamaged() {
    assertDamaged(WORDS, new int[] {6, 5, 1}, FIRST_CHILD, "wrong length");
    assertDamaged(WORDS, COUNTS, new int[] {1, 1, 4, 4, 4}, "no tree");
    assertDamaged(WORDS, COUNTS, new int[] {1, 9, 4, 4, 4}, "no tree");
    assertDamaged(new int[] {0, 4, 3, 4}, COUNTS, FIRST_CHILD, "out of place");
    assertDamaged(new int[] {0, 3, 4, 5}, COUNTS, FIRST_CHILD, "out of place");
    assertDamaged(WORDS, new int[] {6, 5, 1, 0}, FIRST_CHILD, "too rare");
    assertDamaged(WORDS, new int[] {6, 5, 1, 6}, FIRST_CHILD, "commoner than its beginning");
  }

  private void assertDamaged(int[] words, int[] counts, int[] firstChild, String fault) {
    assertThatThrownBy(() -> read(words, counts, firstChild))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("is damaged", fault);
  }

  private PhraseTrie read(int[]... arrays) {
    Path file = folder.resolve("trie");
    ModelFile.write(file, out -> Arrays.stream(arrays).forEach(out::writeInts));
    return ModelFile.read(file, Residence.FILE, in -> PhraseTrie.read(in, 5, 1));
  }
}
