package io.livelm.repair;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HintFileTest {
  @TempDir private Path folder;

  @Test
  void hints_areReadALineEach_inAnyEncoding() throws IOException {
    String text =
        "# names\r\n Zürich \r\n\r\nOkonkwo =oh  conk woe\r\nAcme, Inc.\r\nE=mc2\r\nC#\r\nZürich";
    Path file = Files.writeString(folder.resolve("hints"), text, UTF_16);
    assertThat(HintFile.read(file, warning -> {}))
        .containsExactly("Zürich", "Okonkwo = oh conk woe", "Acme, Inc.", "E=mc2", "C#");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Phrase\tSoundsLike|line 1: has columns",
        "[\"Monro\"]|line 1: looks like JSON",
        "Monro, Sirona, Genentech|line 1: looks like a list",
        "Mon\033[0mro|line 1: holds a control character",
        "= oh conk woe|line 1: has nothing before",
        "# only a comment|has no hints"
      })
  void otherFiles_areRefused(String text, String message) throws IOException {
    Path file = Files.writeString(folder.resolve("hints"), text);
    assertThatThrownBy(() -> HintFile.read(file, warning -> {})).hasMessageContaining(message);
  }
}
