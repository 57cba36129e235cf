package io.livelm.arpa;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.livelm.text.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;

/**
 * Knows the binary files that people take for ARPA files by their first bytes, and says what to do.
 */
final class BinaryModels {
  private record Kind(Pattern start, String name, String remedy) {
    Kind(String start, String name, String remedy) {
      this(Pattern.compile(start, Pattern.DOTALL), name, remedy);
    }
  }

  private static final int HEAD_BYTES = 512;
  private static final String ORIGINAL = "give the ARPA file that it was made from";

  private static final List<Kind> KINDS =
      List.of(
          new Kind("mmap lm http://kheafield", "a KenLM binary model", ORIGINAL),
          new Kind(
              "Trie Language Model|.{4}Darpa Trigram LM",
              "a Sphinx binary model",
              ORIGINAL + ", or make one with sphinx_lm_convert -ofmt arpa"),
          new Kind(
              "SRILM_BINARY_NGRAM",
              "an SRILM binary model",
              ORIGINAL + ", or make one with ngram -write-lm"),
          new Kind(
              "Q?blmtI? \\d",
              "an IRSTLM binary model",
              ORIGINAL + ", or make one with compile-lm --text=yes"),
          new Kind("\\xD6\\xFD\\xB2\\x7E", "an OpenFst binary, such as Kaldi's G.fst", ORIGINAL),
          new Kind("\\x00B<ConstArpaLm>", "a Kaldi ConstArpaLm binary", ORIGINAL),
          new Kind(
              "GGUF[\\x00-\\x08]|.{4}\\x00{4}\\{\"",
              "a neural network's weights", "livelm reads its own models and ARPA files"),
          new Kind(
              "PK\\x03\\x04|.{257}ustar[\\x00 ]",
              "a zip or tar archive",
              "unpack it, and give the ARPA file inside"),
          new Kind(
              "\\x89LIVELM\\n",
              "a livelm model",
              "unpack it if it is compressed, and where an ARPA file is needed make one with 'livelm export'"));

  private BinaryModels() {}

  /** Throws if the file is of a known kind. A pipe cannot be looked at twice, and so passes. */
  static void refuse(Path file) {
    String head = Files.isRegularFile(file) ? head(file) : "";
    for (Kind kind : KINDS) {
      if (kind.start.matcher(head).lookingAt()) {
        throw new InputException(file + ": is " + kind.name + ", not an ARPA file; " + kind.remedy);
      }
    }
  }

  private static String head(Path file) {
    try (InputStream plain = Files.newInputStream(file);
        InputStream packed = Files.newInputStream(file)) {
      String head = new String(plain.readNBytes(HEAD_BYTES), ISO_8859_1);
      if (!head.startsWith("\037\213")) {
        return head;
      }
      try (InputStream unpacked = new GZIPInputStream(packed)) {
        return new String(unpacked.readNBytes(HEAD_BYTES), ISO_8859_1);
      }
    } catch (IOException e) {
      return ""; // Reading it as text meets the same fault, and reports it with its place.
    }
  }
}
