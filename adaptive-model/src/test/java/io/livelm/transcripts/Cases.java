package io.livelm.transcripts;

import io.livelm.text.Corpus;
import io.livelm.text.CorpusReader;
import io.livelm.text.Tokenizer;
import io.livelm.text.Vocabulary;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The sample files. Beside each, {@code NAME.expected} has its spoken words. */
final class Cases {
  private Cases() {}

  static List<Path> files() {
    try {
      return CorpusReader.files(Path.of(Cases.class.getResource("cases").toURI())).stream()
          .filter(file -> !file.toString().endsWith(".expected"))
          .toList();
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  static Path named(String name) {
    return files().get(0).resolveSibling(name);
  }

  static List<String> expected(Path file) throws IOException {
    return List.of(Files.readString(Path.of(file + ".expected")).strip().split(" "));
  }

  static List<SpeechSegment> segments(Path file, ReadOptions options) {
    List<SpeechSegment> segments = new ArrayList<>();
    TranscriptReader.read(file, options, (segment, place) -> segments.add(segment));
    return segments;
  }

  static List<SpeechSegment> finals(Path file) {
    return segments(file, ReadOptions.DEFAULTS).stream().filter(SpeechSegment::isFinal).toList();
  }

  /** The words that training would see. */
  static List<String> words(Path file, ReadOptions options) {
    Corpus corpus =
        Corpus.collect(
            sink -> TranscriptReader.readCorpus(file, options, sink, warning -> {}),
            Tokenizer.SPOKEN::tokenize);
    return IntStream.range(0, corpus.size())
        .map(corpus::token)
        .filter(id -> id != Vocabulary.END_ID)
        .mapToObj(corpus.words()::word)
        .toList();
  }
}
