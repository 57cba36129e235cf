package io.livelm.modelfile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.livelm.text.InputException;
import java.io.IOException;
import java.nio.IntBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ModelFileTest {
  @TempDir private Path folder;
  private Path file;
  private byte[] bytes;

  @BeforeEach
  void writeSmallFile() throws IOException {
    file = folder.resolve("m");
    ModelFile.write(file, out -> out.writeString("hello"));
    bytes = Files.readAllBytes(file);
  }

  @Test
  void read_valuesLargerThanTheBuffer_comeBack() {
    int[] ints = new Random(1).ints(200_001).toArray();
    List<String> strings = List.of("", "é", "x".repeat(600_001), "abc");
    ModelFile.write(
        file,
        out -> {
          out.writeStrings(strings);
          out.writeInts(ints);
          out.writeFloats(new float[] {1.5f, -99});
        });
    List<Object> values =
        ModelFile.read(
            file, Residence.FILE, in -> List.of(in.readStrings(), in.readInts(), in.readFloats()));
    assertThat(values).containsExactly(strings, ints, new float[] {1.5f, -99});
  }

  @ParameterizedTest
  @EnumSource
  void readTable_betweenOtherValues_comesBack(Residence residence) {
    IntBuffer large = IntBuffer.wrap(new Random(1).ints(200_001).toArray());
    IntBuffer empty = IntBuffer.allocate(0);
    ModelFile.write(
        file,
        out -> {
          out.writeTable(large);
          out.writeString("between");
          out.writeTable(empty);
          out.writeTable(large);
          out.writeInt(7);
        });
    List<Object> values =
        ModelFile.read(
            file,
            residence,
            in ->
                List.of(
                    in.readTable(), in.readString(), in.readTable(), in.readTable(), in.readInt()));
    assertThat(values).containsExactly(large, "between", empty, large, 7);
  }

  @Test
  void read_truncatedAnywhere_saysSo() throws IOException {
    for (int length = 1; length < bytes.length; length++) {
      assertRefused(Arrays.copyOf(bytes, length), "is truncated");
    }
  }

  @Test
  void read_anyBodyByteChanged_isDamaged() throws IOException {
    for (int i = 24; i < bytes.length; i++) {
      byte[] changed = bytes.clone();
      changed[i] ^= 4;
      assertRefused(changed, "checksum");
    }
  }

  @Test
  void read_newerVersion_asksForAnUpgrade() throws IOException {
    bytes[8] = ModelFile.VERSION + 1;
    assertRefused(bytes, "upgrade livelm");
  }

  @Test
  void read_foreignFile_saysSo() throws IOException {
    bytes[1] = 'P';
    assertRefused(bytes, "is not a livelm model");
  }

  @Test
  void read_lengthPastTheEnd_allocatesNothing() {
    ModelFile.write(file, out -> out.writeInt(Integer.MAX_VALUE));
    assertThatThrownBy(() -> ModelFile.read(file, Residence.FILE, ModelInput::readInts))
        .hasMessageContaining("is damaged");
  }

  @Test
  void write_failsHalfway_leavesTheOldFileAndNothingElse() {
    assertThatThrownBy(
            () ->
                ModelFile.write(
                    file,
                    out -> {
                      out.writeInts(new int[1 << 20]);
                      throw new IllegalStateException();
                    }))
        .isInstanceOf(IllegalStateException.class);
    assertThat(file).hasBinaryContent(bytes);
    assertThat(folder.toFile().list()).containsExactly("m");
  }

  private void assertRefused(byte[] content, String cause) throws IOException {
    Files.write(file, content);
    assertThatThrownBy(() -> ModelFile.read(file, Residence.FILE, ModelInput::readString))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(file.toString(), cause);
  }
}
